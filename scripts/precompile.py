"""Compile the library into dist/compiled, and warm the engine's code cache with a typical start."""

import os

# Importing these leaves the engine holding the code that most programs need.
import argparse, dataclasses, json, re, typing

SELDOM_USED: tuple[str, ...] = ("_pyrepl", "multiprocessing", "xmlrpc", "wsgiref", "xml", "email", "http", "encodings")

library: str = os.path.dirname(os.__file__)
for folder, subfolders, names in os.walk(library):
    subfolders[:] = [name for name in subfolders if name not in SELDOM_USED]
    for name in names:
        if name.endswith(".py"):
            path = os.path.join(folder, name)
            with open(path, "rb") as source:
                compile(source.read(), path, "exec", dont_inherit=True)
