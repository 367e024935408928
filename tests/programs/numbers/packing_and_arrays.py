import array
import pickle
import struct


def attempt(action, *args):
    try:
        print(action(*args))
    except Exception as error:
        print(type(error).__name__, error)


record = struct.Struct('>bHq2?e3s4pD')
packed = record.pack(-3, 513, -(2**53) - 1, [], 'x', 0.333, b'abcd', b'xy', 1.5 - 2j)
print(packed.hex(), record.unpack(packed), record.size)
print(list(struct.iter_unpack('<h', b'\x01\x00\xff\xff')), struct.calcsize('bi0q'))
target = bytearray(6)
struct.pack_into('<I', target, -4, 2**32 - 1)
print(target, struct.unpack_from('<Bx', target, 2))
attempt(struct.pack, '<Q', 2**64)
attempt(struct.pack, '<e', 65520.0)
attempt(struct.pack_into, '<I', target, 3, 0)
attempt(struct.unpack, '<I', b'abc')

numbers = array.array('q', [1, -(2**63), 2**53, -5, 7])
numbers[1:3] = numbers
del numbers[::3]
numbers.reverse()
print(numbers * 2, numbers[::-2], numbers.index(-5))
print([pickle.loads(pickle.dumps(numbers, protocol)) == numbers for protocol in (2, 5)])
print(array.array('f', [0.1, 2]), array.array('w', 'a\U0001f600')[1:], array.array('B', b'ab') < array.array('d', [97, 99]))
with memoryview(numbers) as view:
    view[0] = 99
    attempt(numbers.append, 1)
print(numbers.pop(0))
attempt(array.array, 'H', [65536])
