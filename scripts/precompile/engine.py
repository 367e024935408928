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
