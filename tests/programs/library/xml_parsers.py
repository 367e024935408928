import plistlib
import xml.etree.ElementTree as ET
from xml.dom import minidom
from xml.parsers import expat

DOCUMENT = """<?xml version="1.0" encoding="iso-8859-1"?>
<!DOCTYPE shelf [
  <!ELEMENT shelf (book+, (note | x:tag)*)>
  <!ATTLIST book lang CDATA "en" ids NMTOKENS #IMPLIED>
  <!ENTITY who "Bront&#235; <i>et al.</i>">
]>
<shelf xmlns:x="urn:x"><!-- two -->\r
<book ids="  a   b " title='1 &lt; 2
3'>&who;</book><x:tag x:on="é"/><?keep dry?><![CDATA[<&>]]></shelf>""".encode("latin-1")


def events(size):
    parser, seen = expat.ParserCreate(namespace_separator=" "), []
    for name in "StartElement EndElement Comment ProcessingInstruction ElementDecl AttlistDecl EntityDecl XmlDecl".split():
        setattr(parser, name + "Handler", lambda *args, name=name: seen.append((name, *args)))
    text = []
    parser.CharacterDataHandler = text.append
    for start in range(0, len(DOCUMENT), size):
        parser.Parse(DOCUMENT[start : start + size])
    parser.Parse(b"", True)
    return [*seen, "".join(text)]


print(*map(repr, events(1000)), sep="\n")
print(all(events(size) == events(1000) for size in (1, 2, 7)))
print(ET.tostring(ET.fromstring(DOCUMENT), encoding="unicode"))
print(minidom.parseString("<a b='1'>x<c/></a>".encode("utf-16")).toxml())
print(plistlib.loads(plistlib.dumps({"a": [1, 2.5, True, b"\0", "<é>"]})))

laughs = "".join(f"<!ENTITY e{i + 1} '{f'&e{i};' * 10}'>" for i in range(6))
for bad in (
    "", "<a>", "<a></b>", "<a b='1' b='2'/>", "<a/><a/>", "<a>&no;</a>", "<a>\n &</a>", "<a b=1/>", "<p:a/>", "<a>\x01</a>",
    "<a>&#0;</a>", "<a><!-- - -- --></a>", "<a><![CDATA[", " <?xml version='1.0'?><a/>", b"<a>\xff</a>", "<a", "text",
    "<!DOCTYPE a [<!ENTITY e '&e;'>]><a>&e;</a>", f"<!DOCTYPE a [<!ENTITY e0 '{'ha' * 9000}'>{laughs}]><a>&e6;</a>",
):
    try:
        expat.ParserCreate(namespace_separator="}").Parse(bad, True)
    except expat.ExpatError as error:
        print(error.code, error)
