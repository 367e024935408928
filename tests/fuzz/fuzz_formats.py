"""The small languages and data formats that glasspy parses natively."""
import codecs
import json
import pickle
import re
import struct

from mutation import mutate, soup

VALUES = [
    0, -1, 65, 1234567, 10**25, True, 0.0, -0.0, 0.5, -1234.5678, 1e16, 1e-7, 2.675, float('inf'), float('nan'),
    1.5 - 2j, '', 'abc', 'é😀', b'xy', None, (1, 'a'), [2.0],
]
BYTES = [bytes([byte]) for byte in b'\0\1\2\n+-\\AuUxN{}09~\x7f\x80\x81\xa0\xbf\xc2\xd8\xdc\xe0\xed\xf0\xf4\xfe\xff']
LETTERS = [*'a+-\\\n\0~é\x80ÿĀ€表你😀', '\ud800', '\udc80', '\ufeff']


def specification(rng):
    parts = ['<>^=', '+- ', 'z', '#', '0', ['1', '8', '13'], ',_', ['.0', '.3', '.17', '.', '.6_'], 'bcdeEfFgGnosxX%']
    text = ''.join(rng.choice(part) for part in parts if rng.random() < 0.35)
    return rng.choice(['', '', '', '*<', '😀^', '0=']) + text


def specifications(rng):
    value, text = rng.choice(VALUES), specification(rng)
    return (value, text), lambda: format(value, text)


def templates(rng):
    text = soup(rng, [*'{{}}[].:!0 1ars', '{}', '{0}', '{k}', '{0!r:', '{:{}}', 'real', '{1[0]}'], 5)
    values = rng.choices(VALUES, k=2)
    return (text, values), lambda: text.format(*values, k=4)


def percents(rng):
    text = '%' + soup(rng, [*'-+ #0*5.l', '.2', '(k)', '('], 3) + rng.choice('sdrafeEgGxXocibu%y') + rng.choice(['', '', '%s', '%'])
    text = text.encode() if rng.random() < 0.3 else text
    small = [value for value in VALUES if value not in (1234567, 10**25)] if '*' in str(text) else VALUES
    values = rng.choice([rng.choice(small), rng.choice(small), tuple(rng.choices(small, k=2)), {'k': 2.5, b'k': 3}])
    return (text, values), lambda: text % values


def structs(rng):
    # Native sizes are left out, because the reference is a 32-bit build.
    layout = rng.choice('<>=!') + soup(rng, [*'xcbB?hHiIqQefdspFD 2z', '3s', '0'], 2)
    values = rng.choices([*VALUES, 1, 255, 256, -129, 65520.0, 1e39, b'x'], k=rng.choice([1, 1, 2]))
    if rng.random() < 0.5:
        return (layout, values), lambda: struct.pack(layout, *values)
    data = rng.randbytes(40)
    return (layout, data), lambda: struct.unpack_from(layout, data, len(values) - 2 and 33)


def documents(rng):
    sample = rng.choice([
        '{"a": [1, -2.5e3, true, null], "é\\n": {"": "\\ud83d\\ude00"}}', '[NaN, -Infinity, 0, 1E+400, "😀\\u00e9"]',
        ' [[], {}, 12345678901234567890, -0.0] ',
    ])
    text = mutate(rng, sample, [*'{}[],:"\\-.e0 \n\t😀', '\\u', '\\ud800', 'null'])
    strict = rng.random() < 0.7
    options = {'indent': rng.choice([None, 0, 2]), 'ensure_ascii': rng.random() < 0.5, 'sort_keys': rng.random() < 0.5}
    return (text, strict, options), lambda: json.dumps(json.loads(text, strict=strict), **options)


def encodings(rng):
    name = rng.choice(
        'ascii latin-1 utf-8 utf-8 utf-8-sig utf-16 utf-16-be utf-32 utf-32-le utf-7 cp1252 unicode-escape '
        'raw-unicode-escape shift_jis gbk euc_kr'.split()
    )
    errors = rng.choice('strict strict ignore replace backslashreplace surrogateescape surrogatepass xmlcharrefreplace'.split())
    text = soup(rng, LETTERS, 5)
    if rng.random() < 0.35:
        return (text, name, errors), lambda: text.encode(name, errors)
    data = mutate(rng, text.encode(name, 'ignore'), BYTES)
    if rng.random() < 0.6:
        return (data, name, errors), lambda: data.decode(name, errors)
    cut = rng.randint(0, len(data))
    decoder = codecs.getincrementaldecoder(name)(errors)
    return (data, cut, name, errors), lambda: (decoder.decode(data[:cut]), decoder.decode(data[cut:], True))


def pattern(rng, depth):
    if depth == 0:
        return rng.choice([*'aabbcé😀.^$', '', '[ab]', '[^a]', r'\w', r'\s', r'\b', r'\B', r'\d', r'\1', r'\Z', '[A-c]'])
    template = rng.choice(
        '%s%s %s%s %s%s (%s|%s) (%s)%s (?:%s)*%s (%s)+%s (%s)*?%s (%s)?%s (?:%s){1,2}%s (?=%s)%s (?!%s)%s (?<=%s)%s '
        '(?>%s)%s (?:%s)++%s (a)?(?(1)%s|%s) (?i:%s)%s %s|%s'.split()
    )
    return template % (pattern(rng, rng.randrange(depth)), pattern(rng, depth - 1))


def patterns(rng):
    source, flags = pattern(rng, rng.randint(1, 4)), rng.choice([0, 0, re.I, re.M, re.S, re.A])
    text = soup(rng, [*'aaabbcAÉé1 \n', rng.choice('a😀')], 9)

    def search():
        compiled = re.compile(source, flags)
        found = [(match.regs, match.lastindex) for match in compiled.finditer(text)]
        return found, compiled.split(text), compiled.sub(r'<\g<0>>', text), compiled.fullmatch(text, 1)

    return (source, flags, text), search


def pickles(rng):
    value = [rng.choice(VALUES), {'k': rng.choice(VALUES)}, rng.choice([frozenset([1]), bytearray(b'z'), range(3), {2}])]
    protocol = rng.randint(0, 5)
    # No opcode with a long length or memo index is inserted: CPython would allocate whatever it says.
    data = mutate(rng, pickle.dumps(value, protocol), [bytes([byte]) for byte in b'().012NIKLS]aeh}stulRb\x81\x85\x86\x94\n\0'])
    return [data], lambda: pickle.loads(data)
