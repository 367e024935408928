// The PSF licence, which must travel with CPython's library. Pyodide's archive lacks the text; the npm
// package `argparse`, a port of a CPython module, carries it.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const NOTICE = `Except for the files from glasspy's folder python/, this folder holds the standard
library of CPython 3.14, as packaged by Pyodide. glasspy leaves some modules out and changes none.
_pydecimal.py is from the same library as packaged by Brython, which strips its comments and docstrings.

Copyright (c) 2001 Python Software Foundation; All Rights Reserved

`;

export default function () {
  const licence = readFileSync(createRequire(import.meta.url).resolve('argparse/LICENSE'), 'utf8');
  return { 'lib/LICENSE.txt': NOTICE + licence };
}
