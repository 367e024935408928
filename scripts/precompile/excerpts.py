"""Use the library as most programs do. The build keeps the engine's code for the parts that ran."""

import io

MODULES: str = """
    json re dataclasses typing argparse abc bisect collections contextlib copy csv datetime enum fractions
    functools hashlib heapq logging math operator os pathlib pickle pprint random runpy shutil string struct tempfile
    textwrap threading time traceback unittest warnings weakref
    ast asyncio base64 calendar configparser decimal email.message gettext glob html.parser importlib.metadata inspect
    locale platform queue statistics subprocess tomllib urllib.parse uuid xml.etree.ElementTree zipfile
"""

for name in MODULES.split():
    __import__(name)


def use_the_library() -> None:
    import dataclasses
    import json
    import traceback

    @dataclasses.dataclass
    class Point:
        x: int = 0

    try:
        json.loads(json.dumps(repr(Point()))) / 2
    except TypeError:
        traceback.print_exc(file=io.StringIO())


use_the_library()
