"""Codecs, error handlers and the character database."""
import codecs
import unicodedata

sample = "aé€日本😀+\\"
for name in "utf-8 utf-7 utf-16 utf-32-be latin-1 cp1252 unicode_escape shift_jis euc_jp gbk gb18030 cp949 big5".split():
    encoded = sample.encode(name, "replace")
    decoder = codecs.getincrementaldecoder(name)()
    print(name, encoded, "".join(decoder.decode(bytes([byte])) for byte in encoded) == encoded.decode(name))
for errors in "ignore xmlcharrefreplace backslashreplace namereplace".split():
    print(sample.encode("ascii", errors))
for data, name in [(b"a\xe2\x82", "utf-8"), (b"\xed\xa0\x80", "utf-8"), (b"\0\xd8a\0", "utf-16-le"), (b"\x81", "gbk")]:
    try:
        data.decode(name)
    except UnicodeDecodeError as error:
        print(error, ascii(data.decode(name, "replace")))
print(b"\xff\xfe".decode("utf-8", "surrogateescape").encode("utf-8", "surrogateescape"))
codecs.register_error("skip", lambda error: (f"<{error.start}>", error.end + 1))
print("aébc".encode("ascii", "skip"), b"a\xffbc".decode("utf-8", "skip"))

for c in "é½한日😀":
    name = unicodedata.name(c)
    print(name, unicodedata.lookup(name) == c, unicodedata.category(c), unicodedata.east_asian_width(c))
    print(unicodedata.numeric(c, None), ascii(unicodedata.normalize("NFKD", c)))
print("\N{Greek small letter pi}", "bücher.example".encode("idna"))
