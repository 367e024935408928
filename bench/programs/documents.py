# Text processing: generating articles, rendering their markup, wrapping, indexing, searching and correcting spelling.
import math
import random
import re
import string
import time
from collections import Counter, defaultdict

SYLLABLES = "ka lo mi ren tas vu pel dor shi an ot ex ib ur nal gre".split()
INLINE = re.compile(r"\*\*(?P<strong>.+?)\*\*|`(?P<code>[^`]+)`|\[(?P<label>[^\]]+)\]\((?P<target>[^)]+)\)")
WORD = re.compile(r"[a-z]+")
ESCAPES = str.maketrans({"<": "&lt;", ">": "&gt;", "&": "&amp;"})


class Author:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.words = ["".join(self.random.choices(SYLLABLES, k=self.random.randint(1, 4))) for _ in range(3000)]

    def word(self):
        return self.words[int(len(self.words) * self.random.random() ** 3)]

    def sentence(self):
        words = [self.word() for _ in range(self.random.randint(5, 14))]
        place, style = self.random.randrange(len(words)), self.random.random()
        if style < 0.15:
            words[place] = f"**{words[place]}**"
        elif style < 0.3:
            words[place] = "`%s < %d`" % (words[place], place)
        elif style < 0.4:
            words[place] = "[{0}](/wiki/{0})".format(words[place])
        return " ".join(words).capitalize() + "."

    def article(self):
        lines = ["# " + self.sentence().rstrip(".").title(), ""]
        for _ in range(6):
            if self.random.random() < 0.3:
                lines += ["- " + self.sentence() for _ in range(4)]
            else:
                lines += [self.sentence() for _ in range(5)]
            lines.append("")
        return "\n".join(lines)


def render_inline(match):
    if match["strong"]:
        return f"<strong>{match['strong']}</strong>"
    if match["code"]:
        return f"<code>{match['code']}</code>"
    return f'<a href="{match["target"]}">{match["label"]}</a>'


def blocks(text):
    block = []
    for line in text.splitlines():
        if line.strip():
            block.append(line)
        elif block:
            yield block
            block = []
    if block:
        yield block


def render(text):
    html = ""
    for block in blocks(text):
        lines = [INLINE.sub(render_inline, line.translate(ESCAPES)) for line in block]
        if lines[0].startswith("#"):
            marks, _, title = lines[0].partition(" ")
            html += f"<h{len(marks)}>{title}</h{len(marks)}>\n"
        elif all(line.startswith("- ") for line in lines):
            html += "<ul>" + "".join(f"<li>{line[2:]}</li>" for line in lines) + "</ul>\n"
        else:
            html += "<p>" + " ".join(lines) + "</p>\n"
    return html


def strip_tags(html):
    kept, inside = [], False
    for character in html:
        if character == "<":
            inside = True
        elif character == ">":
            inside = False
            kept.append(" ")
        elif not inside:
            kept.append(character)
    return "".join(kept)


def justify(text, width):
    lines, words, length = [], [], 0
    for word in text.split():
        if words and length + len(words) + len(word) > width:
            for i in range(width - length):
                words[i % max(1, len(words) - 1)] += " "
            lines.append("".join(words))
            words, length = [], 0
        words.append(word)
        length += len(word)
    return lines + [" ".join(words).ljust(width)]


class Index:
    def __init__(self):
        self.postings = defaultdict(dict)
        self.frequency = Counter()
        self.count = 0

    def add(self, text):
        words = WORD.findall(text.lower())
        self.frequency.update(words)
        for position, word in enumerate(words):
            self.postings[word].setdefault(self.count, []).append(position)
        self.count += 1

    def search(self, query, limit=5):
        scores = defaultdict(float)
        for word in query.split():
            documents = self.postings.get(word, {})
            for document, positions in documents.items():
                scores[document] += len(positions) * math.log(self.count / len(documents))
        return sorted(scores, key=lambda document: (-round(scores[document], 6), document))[:limit]

    def correct(self, word):
        splits = [(word[:i], word[i:]) for i in range(len(word) + 1)]
        candidates = {left + right[1:] for left, right in splits}
        candidates |= {left + right[1] + right[0] + right[2:] for left, right in splits if len(right) > 1}
        candidates |= {left + letter + right[skip:] for left, right in splits for letter in string.ascii_lowercase for skip in (0, 1)}
        known = [candidate for candidate in candidates if candidate in self.frequency]
        return max(known, key=lambda each: (self.frequency[each], each), default=word)


def edit_distance(first, second):
    previous = list(range(len(second) + 1))
    for i, a in enumerate(first, 1):
        current = [i]
        for j, b in enumerate(second, 1):
            current.append(min(previous[j] + 1, current[-1] + 1, previous[j - 1] + (a != b)))
        previous = current
    return previous[-1]


def run():
    author, index = Author(7), Index()
    total = 0
    for _ in range(500):
        plain = strip_tags(render(author.article()))
        index.add(plain)
        lines = justify(plain, 60)
        total += len(lines) + edit_distance(lines[1][:40], lines[2][:40])
    for _ in range(1000):
        word = author.word()
        query = f"{index.correct(word[:2] + 'q' + word[2:])} {author.word()}"
        total += sum(index.search(query))
    report = "\n".join(f"{word:<12}{count:>8,}{count / index.count:8.2f}" for word, count in index.frequency.most_common(500))
    return total + len(report)


start = time.time()
result = run()
print(result)
print(time.time() - start)
