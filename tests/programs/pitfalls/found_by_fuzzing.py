import io
import json
import struct


def show(action):
    try:
        print(action())
    except Exception as error:
        print(type(error).__name__, error)


def comprehension_cut_short():
    item = 'outer'
    try:
        [1 / 0 for item in (1, 2) for other in (3,)]
    except ZeroDivisionError:
        return locals()


class Counted:
    hashed = 0

    def __hash__(self):
        Counted.hashed += 1
        return 5


def keys_hashed_once():
    table = {Counted(): 1, 'gone': 2, Counted(): 3, 'text': 4}
    del table['gone']
    return len(dict.fromkeys(set(table))), set(table).difference(table), Counted.hashed


def sort_while_growing():
    items = [2, 1]
    items.sort(key=lambda item: items.append(0) or items.pop())


def join_while_clearing():
    separator = bytearray(b'-')
    separator.join(separator.clear() or b'a' for _ in range(2))


def context_of_returning(value):
    def generator():
        return value
        yield

    try:
        raise KeyError
    except KeyError:
        try:
            generator().send(None)
        except StopIteration as stop:
            return repr(stop.__context__)


class NoHint(list):
    def __len__(self):
        raise KeyError('hint')


for action in comprehension_cut_short, keys_hashed_once, sort_while_growing, join_while_clearing:
    show(action)
show(lambda: (context_of_returning(None), context_of_returning(1)))
show(lambda: set({40: 0, 9: 0, 18: 0, 3: 0, 33: 0}))
show(lambda: bytearray().extend(NoHint()))
show(lambda: b'a'.translate(b'short', 1))
show(lambda: json.loads('"\\u00e9'))
show(lambda: struct.pack('<F', 1e39))
show(lambda: struct.pack('>F', 1e39))
show(lambda: struct.pack('>e', 10**6))
show(lambda: format(10**25, 'c'))
show(lambda: dict({}, {}))
show(lambda: {}.update({}, {}, a=1))
show(lambda: sum(None, ''))
show(lambda: io.BytesIO().__enter__(1))
