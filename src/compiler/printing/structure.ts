// Prints the loops, guards and blocks around a form's steps, as printing moves from place to place.
import type { Scope } from '../analysis/nesting.ts';
import type { Text } from './text.ts';

interface Open {
  scope: Scope;
  /** The blocks that have yet to start, last first, and the ends of those that have. */
  waiting: [end: number, start: number][];
  ends: number[];
}

export class Structure {
  private readonly open: Open[] = [];
  private nextScope = 0;

  constructor(
    private readonly text: Text,
    private readonly scopes: readonly Scope[],
  ) {}

  /** Ends all that ends at `place` or before. */
  leave(place: number): void {
    for (let top = this.open.at(-1); top !== undefined; top = this.open.at(-1)) {
      const { scope, ends } = top;
      for (; ends.length > 0 && ends.at(-1)! <= place; ends.pop()) this.text.emit('}');
      if (scope.end > place || scope.outer === undefined) return;
      this.open.pop();
      if (scope.guard === undefined) this.text.emit('}');
      else {
        const [, , handler, error] = scope.guard;
        this.text.emit(`}catch(e){v${error}=${this.text.call('catchAt', 'e', 'F.depth')};break L${handler}}`);
      }
    }
  }

  /** Starts all that starts at `place` or before. */
  enter(place: number): void {
    for (; ; this.nextScope++) {
      this.startBlocks(place);
      const scope = this.scopes[this.nextScope];
      if (scope === undefined || scope.start > place) return;
      if (scope.outer !== undefined) this.text.emit(scope.isLoop ? `T${scope.start}:for(;;){` : 'try{');
      const waiting = [...scope.blocks].sort((a, b) => b[1] - a[1] || a[0] - b[0]);
      this.open.push({ scope, waiting, ends: [] });
      this.startBlocks(scope.start);
      this.route(scope);
      // A route may lead to the very first step.
      this.leave(place);
    }
  }

  private startBlocks(place: number): void {
    const top = this.open.at(-1);
    while (top !== undefined && top.waiting.length > 0 && top.waiting.at(-1)![1] <= place) {
      const [end] = top.waiting.pop()!;
      top.ends.push(end);
      this.text.emit(`L${end}:{`);
    }
  }

  /** `r` is the suspension to return to, until it has been reached. */
  private route({ routes, start }: Scope): void {
    if (routes.length === 0) return;
    // The route to a scope at this one's very start needs no jump.
    const jumps = routes.map(({ place, last }, i) => {
      const jump = place > start ? `break L${place};` : ';';
      return i < routes.length - 1 ? `if(r<=${last})${jump}else ` : jump;
    });
    this.text.emit(`if(r>=0){${jumps.join('')}}`);
  }
}
