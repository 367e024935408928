import io
import os
import random
import tempfile

folder = tempfile.TemporaryDirectory()
os.chdir(folder.name)

open("dropped", "w").write("reaches the disk")
print(os.stat("dropped").st_size, open("dropped").read())

with open("endings", "wb") as file:
    file.write(b"a\r\nb\rc\nd")
for newline in (None, "", "\n", "\r", "\r\n"):
    with open("endings", newline=newline) as file:
        print(repr(newline), file.readlines(), repr(file.newlines))

# Every position that tell gives must lead back to the same text, whatever splits the chunks.
random.seed(1)
for encoding in ("utf-8", "utf-16", "utf-8-sig", "utf-7"):
    text = "".join(random.choices(["a", "é", "€", "😀", "\r\n", "\n", "\r"], k=120))
    stream = io.TextIOWrapper(io.BytesIO(text.encode(encoding)), encoding)
    stream._CHUNK_SIZE = 7
    expected = text.replace("\r\n", "\n").replace("\r", "\n")
    marks = []
    for index in range(0, len(expected), 3):
        marks.append((index, stream.tell()))
        stream.read(3)
    print(encoding, all(stream.seek(mark) == mark and stream.read() == expected[index:] for index, mark in marks))

with open("both", "w+b", buffering=8) as file:
    file.write(b"0123456789abcdef")
    file.seek(2)
    print(file.read(3), file.write(b"XY"), file.tell(), file.read(2), file.seek(-1, 1), file.truncate())
    file.seek(0)
    print(file.read())

for attempt in (
    lambda: open("missing"),
    lambda: open("."),
    lambda: open("both", "x"),
    lambda: open("both", "rw"),
    lambda: open("both", "rb", encoding="ascii"),
    lambda: open("both", encoding="no such"),
    lambda: open("both").write("x"),
    lambda: open("both", "a").read(),
    lambda: file.read(),
):
    try:
        attempt()
    except (OSError, ValueError, LookupError) as error:
        print(type(error).__name__, getattr(error, "strerror", None) or error)

os.chdir("..")
folder.cleanup()
