import binascii
import gzip
import hashlib
import hmac
import zlib

data = bytes(range(0, 256, 7)) + b" \n"
for name in ("base64", "uu", "qp", "hex"):
    text = getattr(binascii, f"b2a_{name}")(data)
    print(text, getattr(binascii, f"a2b_{name}")(text) == data)
for text in ("Y", "YQ", "YQ==Yg==", "Y Q=="):
    try:
        print(binascii.a2b_base64(text, strict_mode=True))
    except binascii.Error as error:
        print(error)

print(zlib.crc32(data), zlib.adler32(data), binascii.crc_hqx(data, 0), zlib.compress(b"abc" * 20).hex())
decompressor = zlib.decompressobj()
print(decompressor.decompress(zlib.compress(data * 999) + b"tail", 5))
twin = decompressor.copy()
print(decompressor.flush() == twin.flush() == (data * 999)[5:], twin.unused_data, gzip.decompress(gzip.compress(data)) == data)
try:
    zlib.decompress(b"not compressed")
except zlib.error as error:
    print(error)

for name in sorted(hashlib.algorithms_guaranteed):
    digest = hashlib.new(name, data[:9]).copy()
    digest.update(data[9:])
    print(name, digest.block_size, digest.hexdigest(8) if "shake" in name else digest.hexdigest()[:16])
print(hashlib.blake2s(data, key=b"k", salt=b"s", digest_size=8).hexdigest(), hmac.digest(b"key", data, "sha1").hex())
print(hashlib.pbkdf2_hmac("sha1", b"word", b"salt", 9, 25).hex(), hashlib.scrypt(b"word", salt=b"s", n=4, r=1, p=1, dklen=8).hex())
