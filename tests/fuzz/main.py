"""Usage: main.py [--show] KIND:FIRST:COUNT ... Prints one line of outcome for each numbered input.

An input depends on its kind and number alone, so that glasspy and CPython make the same ones.
Each kind is a function from a random generator to a description and an action.
"""
import importlib
import random
import re
import sys
import warnings

# Addresses, and the C library's number and words for a result out of range.
INCIDENTAL = re.compile(r'(?<= at )0x[0-9a-f]+|\((34|68), \W+(Numerical res|Res)[a-z ]*')


def outcome(action):
    try:
        text = repr(action())
    except BaseException as error:
        text = f'{type(error).__name__}: {error}'
    return INCIDENTAL.sub('', ascii(text))[:50000]


def run(kind, first, count, show):
    module, _, function = kind.partition('.')
    make = getattr(importlib.import_module(f'fuzz_{module}'), function or module)
    for number in range(int(first), int(first) + int(count)):
        description, action = make(random.Random(number))
        if show:
            print(description if isinstance(description, str) else ascii(description))
        print(outcome(action), flush=True)


warnings.simplefilter('ignore')
sys.unraisablehook = lambda unraisable: None
for batch in sys.argv[1:]:
    if batch != '--show':
        run(*batch.split(':'), show='--show' in sys.argv)
