// The views of a recorded run. They load, with the layout library, when the first is opened.
import { classesView } from './classes.ts';
import { stepView } from './step.ts';
import type { View } from './view.ts';
import { whyView } from './why.ts';

export const VIEWS: Record<'step' | 'classes' | 'why', View> = { step: stepView, classes: classesView, why: whyView };
