"""Strings are sequences of code points, astral characters and lone surrogates included."""
high, low = chr(0xD83D), chr(0xDE00)
for s in ["a😀b😀", high + low, "x" + low + high, high * 2 + low * 2, "é€\uffff😀"]:
    print(ascii(s), len(s), ascii(s[::-1]), ascii(s[1:3]), s.find(low), s.count(high), high in s)
    print(ascii((s.split(high), s.rpartition(low), s.replace("", "-", 3), s.strip(low + "a"), s.center(6, "😀"))))
    print(ascii((f"{s:*^7.3}", "%-5.2s|" % s, "".join(s) == s, s.upper(), s.encode("utf-8", "surrogatepass"))))
print(high + low == "😀", len({high + low, "😀"}), sorted(["😀", "\uffff", high]) == [high, "\uffff", "😀"])
print(len((high + "x" + low).replace("x", "")), len((low + high) * 2))
for s in ["ΟΔΟΣ ΣΑΣ", "ǆungla ßﬁ ᾳ", "they're 3d", "İı"]:
    print(s.lower(), s.upper(), s.title(), s.capitalize(), s.swapcase(), s.casefold(), s.istitle())
print([(c.isdecimal(), c.isdigit(), c.isnumeric()) for c in "٣²½万"])
print(repr("'\"\t\x7f\xa0é\u200b😀"), " a\x1cb\u2028c\r\nd ".splitlines(True), " a b  c ".rsplit(None, 1))
