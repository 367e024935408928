"""Compile the library into dist/compiled."""

import os

SELDOM_USED: tuple[str, ...] = ("_pyrepl", "multiprocessing", "xmlrpc", "wsgiref", "xml", "email", "http", "encodings")

library: str = os.path.dirname(os.__file__)
for folder, subfolders, names in os.walk(library):
    subfolders[:] = [name for name in subfolders if name not in SELDOM_USED]
    for name in names:
        if name.endswith(".py"):
            path = os.path.join(folder, name)
            with open(path, "rb") as source:
                compile(source.read(), path, "exec", dont_inherit=True)
