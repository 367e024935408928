"""The path hook for zip files and wheels. It loads `zipimport` only for a path that could be one."""

import sys


def zip_hook(path: str) -> object:
    if not any(mark in path for mark in (".zip", ".whl", ".egg", ".pyz")):
        raise ImportError("not a Zip file", path=path)
    import zipimport

    return zipimport.zipimporter(path)


def install() -> None:
    sys.path_hooks.insert(0, zip_hook)
    sys.path_importer_cache.clear()
