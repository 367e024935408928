# The same imports, by the native path and by importlib, must leave the same objects behind.
import importlib, os, sys, tempfile

FILES = {
    "plain.py": "state = __spec__._initializing",
    "pack/__init__.py": "from . import inner\n__all__ = ['lazy']",
    "pack/inner.py": "import pack\nstate = list(pack.__spec__._uninitialized_submodules)",
    "pack/lazy.py": "from .inner import state",
    "pack/deep/__init__.py": "from ..lazy import state",
    "both.py": "state = 'file'",
    "both/__init__.py": "state = 'folder'",
    "hollow/leaf.py": "state = __package__",
    "shadow/data.txt": "",
    "shadow.py": "state = 'file'",
    "swaps.py": "import sys, types\nsys.modules[__name__] = types.SimpleNamespace(state='swapped')",
    "fails.py": "raise KeyError(__name__)",
    "faulty.py": "def",
}
NAMES = "plain pack pack.inner pack.deep both hollow.leaf shadow swaps fails faulty Plain pack.no plain.no no.no".split()

root = os.path.realpath(tempfile.mkdtemp())
for name, text in FILES.items():
    os.makedirs(os.path.dirname(f"{root}/{name}"), exist_ok=True)
    with open(f"{root}/{name}", "w") as file:
        file.write(text)
sys.path.insert(0, root)


def observe(name):
    try:
        __import__(name)
    except Exception as error:
        return type(error).__name__, str(error), name in sys.modules
    module = sys.modules[name]
    spec = getattr(module, "__spec__", None)
    if spec is None:
        return (module.state,)
    assert spec == importlib.util.spec_from_file_location(name, module.__file__)
    assert spec.loader is module.__loader__ and spec.cached == module.__cached__
    return getattr(module, "state", None), module.__package__, module.__file__.removeprefix(root), list(vars(module)), sorted(vars(spec))


def survey():
    before = set(sys.modules)
    seen = [observe(name) for name in NAMES]
    order = [name for name in sys.modules if name not in before and name.partition(".")[0] + " " in "hollow " + " ".join(NAMES)]
    for name in order:
        del sys.modules[name]
    return seen, order


class Bystander:
    asked = []

    @classmethod
    def find_spec(cls, name, path, target=None):
        cls.asked.append(name)


import importlib.util

native = survey()
sys.meta_path.insert(0, Bystander)
print(survey() == native, "pack.lazy" in Bystander.asked)
for name, seen in zip(NAMES, native[0]):
    print(name, seen[:4])
print(native[1])
__import__("shutil").rmtree(root)
