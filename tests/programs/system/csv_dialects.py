import csv
import io
import random

# An escape character that never occurs changes nothing, except that the reader takes no short cut.
random.seed(2)
disagreements = 0
for _ in range(500):
    lines = ["".join(random.choices('ab,, "', k=random.randrange(6))) + random.choice(["", "\n", "\r\n"]) for _ in range(3)]
    disagreements += list(csv.reader(lines)) != list(csv.reader(lines, escapechar="~"))
print(disagreements)

row = ["plain", 'a "b"', "c,d", "e\nf", "", None, 1.5, "😀"]
for quoting in range(6):
    text = io.StringIO()
    csv.writer(text, quoting=quoting, escapechar="\\").writerow(row)
    print(repr(text.getvalue()), list(csv.reader(io.StringIO(text.getvalue()), quoting=quoting, escapechar="\\")))

for settings in ({"delimiter": "ab"}, {"quotechar": ","}, {"dialect": "none"}, {"strict": True}):
    try:
        list(csv.reader(['"a"b'], **settings))
    except (TypeError, ValueError, csv.Error) as error:
        print(type(error).__name__, error)
