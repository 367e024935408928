# -*- coding: utf-8 -*-
# Checks the library modules that the dialect adapts, where bytes, unicode and classic classes meet them.
import base64, binascii, codecs, collections, copy, cPickle, cStringIO, csv, datetime, decimal, fractions, functools
import hashlib, io, itertools, json, operator, os, pprint, random, re, string, struct, UserDict, weakref, zlib
import repr as reprlib

print re.findall(r"\w+", "sm\xc3\xb8r ok"), re.findall(ur"(?u)\w+", u"smør ok"), re.match("a(b)?(?i)", u"A").groups()
print re.sub(r"(\d)", r"<\1\q>", u"a1"), re.split(r"[[,]\s*", "a, b[c"), re.escape("a_b.c"), re.compile("x", re.I).flags
print re.split("x*", "axbc"), re.sub("x*", "-", "abxd")
try:
    re.compile("(a")
except re.error, e:
    print e
print json.dumps({"k": [1.5, None, u"é", 2 ** 70]}), json.loads('{"a": ["b", 1e3, 7]}')
print repr(struct.pack("<hI2s", -2, 7, "ab")), struct.unpack(">H3s", "\x01\x02abc"), binascii.crc32("python"), zlib.crc32("a")
print hashlib.md5("abc").hexdigest(), repr(hashlib.sha1("abc").digest()[:4]), zlib.decompress(zlib.compress("ab" * 9))
print base64.b64encode("\xff\x00hi"), base64.b32encode("hello!"), base64.b32decode("NBSWY3DPEE======"), "nop".encode("rot13")
print repr(u"é€".encode("cp1252")), repr("\xe9".decode("iso8859-15")), repr(u"é".encode("utf-16")), repr("a\\n".decode("string_escape"))

with codecs.open("note.txt", "w", "utf-8") as out:
    out.write(u"smør\n")
with io.open("note.txt", encoding="utf-8") as source:
    print repr(source.read()), repr(open("note.txt").read()), os.path.getsize("note.txt")
os.makedirs("på/b")
print [(top, folders) for top, folders, _ in os.walk("på")], os.path.splitext("a/b.c"), os.path.normpath("a/../b")
try:
    os.rmdir("absent")
except OSError, e:
    print repr(e), e

Point = collections.namedtuple("Point", "x y")
print Point(1, y=2), collections.OrderedDict([(2, 1), (1, 2)]), collections.Counter("aab"), collections.deque("ab", 3)
print isinstance({}, collections.Mapping), isinstance(iter([]), collections.Iterator), isinstance(u"", collections.Sequence)
print list(itertools.izip_longest("ab", "c")), list(itertools.imap(None, "a", "b")), operator.div(7, 2), functools.reduce(max, [1, 3])
print datetime.date(2010, 7, 3) + datetime.timedelta(30), decimal.Decimal("1.1") / 3, fractions.Fraction(6, 8) / 2
print string.maketrans("ab", "cd")[97:100], string.Template("$a!").substitute(a=1), reprlib.repr(range(20))
print cPickle.loads(cPickle.dumps([set([1]), bytearray("a"), 1j, 2 ** 70], 2)), copy.deepcopy(collections.defaultdict(list, a=[1]))

class Registry(UserDict.DictMixin):
    def __init__(self):
        self.data = {"k": 1}
    def keys(self):
        return self.data.keys()
    def __getitem__(self, key):
        return self.data[key]

registry = Registry()
print registry, registry.get("z", 0), "k" in registry, weakref.ref(registry)() is registry
rows = cStringIO.StringIO()
csv.writer(rows).writerow([1.5, "a,b", "\xc3\xa9"])
print repr(rows.getvalue()), list(csv.reader([rows.getvalue()]))
pprint.pprint({"b": range(30), "a": u"x"}, width=200)
shuffled = range(6)
random.Random(7).shuffle(shuffled)
print shuffled, repr(random.Random(7).getrandbits(8))
