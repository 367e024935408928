# Past a limit comes an exception, and the interpreter goes on.
import json
import pickle

nested = []
for _ in range(10**6):
    nested = [nested]

TOO_LARGE = MemoryError, OverflowError
for source, errors in {
    '[' * 100_000 + ']' * 100_000: SyntaxError,
    '~' * 1_000_000 + '1': (MemoryError, RecursionError),
    'repr(nested)': RecursionError,
    'nested == [nested]': RecursionError,
    'json.dumps(nested)': RecursionError,
    'json.loads("[" * 10**6)': RecursionError,
    'pickle.dumps(nested)': RecursionError,
    '"ab" * 10**12': TOO_LARGE,
    '[None] * 10**12': TOO_LARGE,
    'bytes(10**12)': TOO_LARGE,
    '1 << 10**13': TOO_LARGE,
    'int("7" * 10**6)': ValueError,
}.items():
    try:
        eval(source)
    except errors:
        print('refused', source[:30])
