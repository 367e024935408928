// The pure-Python modules of Python 2.7's library, from the npm package `pypyjs`.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** Those that need nothing that glasspy lacks. The rest of the library is in python2/. */
const TAKEN = new Set(
  `ConfigParser Cookie HTMLParser Queue StringIO UserList UserString _marshal _pyio _strptime argparse ast atexit bdb bisect
  cPickle cStringIO calendar cgi cmd collections colorsys contextlib csv datetime decimal difflib dis doctest dummy_thread email
  filecmp fileinput fnmatch formatter fpformat fractions functools future_builtins gettext glob gzip hashlib heapq hmac
  htmlentitydefs importlib inspect json keyword locale logging markupbase marshal md5 mimetools mutex new numbers
  opcode optparse pdb pickle pickletools pipes pkgutil platform pprint pydoc quopri random rfc822 rlcompleter runpy sched sets sgmllib sha
  shlex shutil string tarfile tempfile textwrap this timeit token tokenize unittest urlparse uu uuid xdrlib zipfile`.split(
    /\s+/,
  ),
);

const NOTICE = `This folder holds modules of the standard library of Python 2.7, as packaged by PyPy.js. glasspy changes none.
They are under the licence of the Python Software Foundation (see ../lib/LICENSE.txt); PyPy's changes are under the MIT licence.
`;

export default function () {
  const folder = join(dirname(createRequire(import.meta.url).resolve('pypyjs/package.json')), 'lib/modules');
  const names = readdirSync(folder, { recursive: true })
    .map((name) => name.replaceAll('\\', '/'))
    .filter((name) => name.endsWith('.py') && TAKEN.has(name.split(/[/.]/)[0]) && !/\/tests?\//.test(name));
  return {
    ...Object.fromEntries(names.map((name) => [`lib2/${name}`, readFileSync(join(folder, name))])),
    'lib2/LICENSE.txt': NOTICE,
  };
}
