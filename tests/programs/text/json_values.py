"""The native scanner and encoder of json."""
import json

for text in [
    '{"a": [1, -0, 2.0, 1e2, 12345678901234567890], "😀": "\\ud83d\\ude00\\ud83d\\n", "n": [null, NaN]}',
    '["😀", 1,]', '{"😀" 1}', '"\\x"', '"a\tb"', "[1 2]", '"open', "-", "01",
]:
    try:
        print(ascii(json.loads(text)))
    except json.JSONDecodeError as error:
        print(error)
value = {"b": [1.0, (), {}], "a": {2: "é😀\x7f", 1.5: None}}
print(json.dumps(value), json.dumps(value, indent=1, sort_keys=True, ensure_ascii=False))
loop = []
loop.append({"k": loop})
for bad in [loop, [0, {"k": {1}}], {(): 1}]:
    try:
        json.dumps(bad)
    except (TypeError, ValueError) as error:
        print(error, getattr(error, "__notes__", None))
