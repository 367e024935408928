"""A typical start. The build keeps the engine's code for the parts of glasspy that it needs."""

for name in ("json", "re", "dataclasses", "typing", "argparse"):
    __import__(name)

SAMPLE: str = """
class Counter:
    def __init__(self, *items, start=0):
        self.total = start + len(items) * 0.5

for index in range(2):
    if index > 0 and not []:
        text = f"{Counter(index, start=1).total}" + str([n for n in {"a": (1, 2)}][0])
"""

exec(SAMPLE)


def print_some_forms() -> None:
    """Run enough of the commonest operations to get JavaScript made for them."""

    class Point:
        origin: int = 0

        def __init__(self, x: float, y: float = 0.5) -> None:
            self.x, self.y = x, y

        def size(self) -> float:
            return abs(self.x * 1.5 - self.y / 2) + Point.origin

    table: dict[object, int] = {}
    items: list[int] = []
    for turn in range(400):
        for index, item in enumerate((1, 2)):
            items.append(item * turn % 7)
            table[index] = table.get(index, 0) + len(items) + items[-1]
        try:
            if Point(turn, y=1.5).size() > 3 and turn not in table or isinstance(turn, str):
                table[f"{turn}"] = sum(item & 1 for item in items[:2])
        except KeyError:
            pass


print_some_forms()
