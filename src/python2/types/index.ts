// Turns the built-in types into Python 2's. Loading this file cannot be undone, which is why the dialect
// is a bundle of its own.
import '../../builtins/index.ts';
import { reviseFilledTypes } from './amend.ts';
import './classic-slots.ts';
import './classes.ts';
import './numbers.ts';
import './strings.ts';
import './containers.ts';
import './buffers.ts';
import './functions.ts';
import './exceptions.ts';
import './file.ts';

reviseFilledTypes();
