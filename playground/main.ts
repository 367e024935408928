// Starts Python first, so that it loads while the editor does.
import { Runner } from './runner.ts';

const runner = new Runner();
runner.warmUp();
const { openPage } = await import('./page.ts');
await openPage(runner);
