import bz2
import io
import lzma
import random
import tarfile
import zipfile

TEXT = b"It was the best of times, it was the worst of times. " * 40 + bytes(300)
# TEXT as libbz2 and liblzma pack it.
SAMPLES = [
    (bz2.BZ2Decompressor, "425a683931415926535978f34b110001305580c0004025002033629c8000083000b84532626419185326264191814aa9a64c4683ca674d16c27227813013013a09a04d44f1a84dea39c84d04f813f04fa26027904d84c04ec13713513013a15644e82644e04e0507a17724538509078f34b110"),
    (lzma.LZMADecompressor, "fd377a585a000004e6d6b4460200210116000000742fe5a3e00973003b5d00249d000773438519c1bc619e16433f49a52715b4f5101854bfcd91383b338b527c83663f01faa3631d5571161955568194dccbb5143f57bfbcec000000c482d63041b8ca05000157f4120000001b857a95b1c467fb020000000004595a"),
    (lzma.LZMADecompressor, "5d00008000ffffffffffffffff00249d000773438519c1bc619e16433f49a52715b4f5101854bfcd91383b338b527c83663f01faa3631d5571161955568194dccbb5143f57f9ac8affffea4e3800"),
]

for kind, digits in SAMPLES:
    packed, reader = bytes.fromhex(digits), kind()
    pieces = [reader.decompress(bytes([byte]), 100) for byte in packed[:-1]] + [reader.decompress(packed[-1:] + b"rest")]
    print(b"".join(pieces) == TEXT, reader.eof, reader.unused_data)
    try:
        kind().decompress(packed[:40] + bytes(8) + packed[48:] + bytes(99))
    except (OSError, lzma.LZMAError) as error:
        print(type(error).__name__, error)

noise = random.Random(1).randbytes(50_000)
for data in b"", b"a", b"ab" * 999, bytes(100_000), TEXT, noise + TEXT + noise[:999]:
    alone = lzma.compress(data, lzma.FORMAT_ALONE)
    print(bz2.decompress(bz2.compress(data, 1)) == lzma.decompress(lzma.compress(data)) == lzma.decompress(alone) == data)
print(len(bz2.compress(TEXT)) < 200, len(lzma.compress(TEXT)) < 200)

for method in zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA:
    with zipfile.ZipFile(io.BytesIO(), "w", method) as archive:
        archive.writestr("tale", TEXT)
        print(archive.read("tale") == TEXT)
for ending in "bz2", "xz":
    file = io.BytesIO()
    with tarfile.open(fileobj=file, mode="w:" + ending) as archive:
        archive.addfile(tarfile.TarInfo("empty"))
    print(tarfile.open(fileobj=io.BytesIO(file.getvalue())).getnames())
