"""The % operator and str.format, with their errors."""
def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)

for template, operand in [
    ("%+05d|%-4x|%#o|% .3d", (42, 255, 8, -7)), ("%*.*f|%e|%G", (-8, 2, 2.675, 1e-7, 1e20)), ("%c%c%%", (955, "x")),
    ("%(a(b))s %(n)r", {"a(b)": 1, "n": "x"}), ("%d", "1"), ("%x", 1.5), ("%s %s", (1,)), ("%s", (1, 2)), ("%", ()),
    ("%(a", {}), ("%(a)s", 1), ("%y", 1), ("%c", "ab"), (b"%b %a %5.1s %c", (b"x", "é", b"yz", 65)), (b"%s", "x"),
]:
    show(lambda: template % operand)

for template in [
    "{} {!r:>6} {name[k][0]}", "{0.real:{width}}|{{}}", "{1:_^7.1}", "{} {0}", "{2}", "{missing}", "{", "}", "{0!x}",
    "{0[}", "{0.}", "{1:+}", "{1:,}", "{0:{width:{width}}}", "{1:zz}",
]:
    show(lambda: template.format(3, "ab", name={"k": "v"}, width=4))
