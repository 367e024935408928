import io
import sys


class Recorder(io.TextIOWrapper):
    def write(self, text):
        pieces.append(text)
        return super().write(text)


# The short cut for a plain stream must write what the general path does.
pieces = []
for kind in (io.TextIOWrapper, Recorder):
    stream = kind(io.BytesIO(), "utf-8", "backslashreplace", "\r\n")
    print(1, "é", "😀", "\udc80", None, sep="|", file=stream, flush=True)
    print(stream.buffer.getvalue())
print(ascii(pieces))

sys.stdout.write = pieces.append
print("caught")
del sys.stdout.write
print(pieces[-2:])

sys.stdin = io.StringIO("first\nlast")
print(input("? "), input())
try:
    input()
except EOFError as error:
    print(error)

memory = io.StringIO("a😀b\nc")
print(memory.read(2), memory.write("XY"), memory.seek(7), memory.write("z"), repr(memory.getvalue()))
