import doctest
import io
import logging
import os
import pydoc
import shelve
import sys
import tempfile
from unittest import mock


def halve(number: int, *, exact: bool = False) -> float:
    """Divide by two.

    >>> halve(3)
    1.5
    >>> halve(None)
    Traceback (most recent call last):
    TypeError: unsupported operand type(s) for /: 'NoneType' and 'int'
    >>> halve(4)
    2
    """
    return number / 2


help(halve)
print(pydoc.render_doc(io.StringIO, renderer=pydoc.plaintext).splitlines()[0])
report = []
(examples,) = doctest.DocTestFinder().find(halve, globs={"halve": halve})
print(doctest.DocTestRunner(verbose=False).run(examples, out=report.append), report[0].splitlines()[-4:])

logging.basicConfig(stream=sys.stdout, format="%(levelname)s %(funcName)s:%(lineno)d %(message)s")
logging.getLogger("a.b").warning("%d left", 3)

with mock.patch("__main__.halve", autospec=True, return_value=7) as fake:
    print(halve(1, exact=True), fake.call_args)

with tempfile.TemporaryDirectory() as folder:
    with shelve.open(os.path.join(folder, "shelf")) as shelf:
        shelf["a"], shelf["b"], shelf["c"] = 1, 2, 3
        shelf["a"] = "long" * 999
        del shelf["b"]
    with shelve.open(os.path.join(folder, "shelf"), "r") as shelf:
        print(sorted(shelf), len(shelf["a"]), shelf["c"])
