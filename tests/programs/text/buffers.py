"""bytearray, memoryview and the buffer protocol."""
import array

def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)

data = bytearray(b"0123456789")
del data[:2], data[::3]
data[1:2] = b"abc"
data += data[::-2]
print(data, data.hex(":", 3), data.partition(b"b"), data.translate(None, b"9"))

view = memoryview(data)[1::2]
view[:2] = b"XY"
print(data, view.tolist(), view.strides, view.contiguous, view == bytes(view))
show(lambda: data.append(0))
show(lambda: view.cast("H"))
show(lambda: view.__setitem__(0, 256))
del view
data.append(33)
print(data)

grid = memoryview(array.array("h", range(6))).cast("B").cast("h", (2, 3))
print(grid.tolist(), grid[1, -1], grid.tobytes("F"), memoryview(b"\x00\x3c\x01\x00").cast("e").tolist())
grid.release()
show(lambda: grid.shape)

class Lender:
    def __buffer__(self, flags):
        print("lend")
        return memoryview(b"loan")

    def __release_buffer__(self, view):
        print("return", view.tobytes())

with memoryview(Lender()) as borrowed:
    print(borrowed.nbytes, borrowed.readonly)
print(b"a " + Lender())
