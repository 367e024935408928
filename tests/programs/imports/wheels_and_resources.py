import importlib.metadata, importlib.resources, inspect, os, pkgutil, sys, tempfile, zipfile

with tempfile.TemporaryDirectory() as folder:
    wheel = os.path.join(folder, "kit-1.2-py3-none-any.whl")
    with zipfile.ZipFile(wheel, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("kit/__init__.py", "from .tools import double\n")
        archive.writestr("kit/tools.py", "def double(n):\n    return 2 * n\n")
        archive.writestr("kit/words.txt", "héllo")
        archive.writestr("kit-1.2.dist-info/METADATA", "Name: kit\nVersion: 1.2\n")
        archive.writestr("kit-1.2.dist-info/entry_points.txt", "[kit.tools]\ntwice = kit.tools:double\n")
    sys.path.insert(0, wheel)
    import kit

    print(kit.double(4), type(kit.__loader__).__name__, kit.tools.__file__.removeprefix(wheel))
    print(inspect.getsource(kit.double), end="")
    print([module.name for module in pkgutil.iter_modules(kit.__path__)])
    print(importlib.resources.files(kit).joinpath("words.txt").read_text("utf-8"))
    print(importlib.metadata.version("kit"), importlib.metadata.entry_points(group="kit.tools")["twice"].load()(5))
