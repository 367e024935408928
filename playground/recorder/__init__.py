"""Runs main.py while recording its steps, attribute accesses and classes. recording.ts describes the report."""

import os
import sys
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import CodeType

from glasspy import explain

from . import accesses, classes, steps

MAIN = "main.py"
FOLDER = os.getcwd()

# The name of each of the program's files, by the path that its code carries.
files = {os.path.join(FOLDER, name): name for name in os.listdir()} | {MAIN: MAIN}
failures: list[BaseException] = []


class Loader(SourceFileLoader):
    """Imports the program's other files with their accesses recorded too."""

    @classmethod
    def find_spec(cls, name: str, path: list[str] | None = None, target: object = None) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path) if f"{name}.py" in files.values() else None
        if spec is None or spec.origin not in files:
            return None
        spec.loader = cls(name, spec.origin)
        return spec

    def get_code(self, name: str) -> CodeType:
        return accesses.compile_file(self.path, files[self.path])


def record() -> None:
    sys.meta_path.insert(sys.meta_path.index(PathFinder), Loader)
    namespace = vars(sys.modules["__main__"])
    try:
        code = accesses.compile_file(MAIN, MAIN)
        steps.start(files)
        exec(code, namespace)
    except SystemExit:
        raise
    except BaseException as error:
        failures.append(error)
    finally:
        sys.settrace(None)
    steps.finish(namespace, failures[0] if failures else None)


def describe_failure(error: BaseException) -> dict[str, object]:
    import traceback

    kept = None
    entries = []
    entry = error.__traceback__
    while entry is not None:
        if entry.tb_frame.f_globals.get("__package__") != __name__:
            entries.append(entry)
        entry = entry.tb_next
    for entry in reversed(entries):
        entry.tb_next, kept = kept, entry
    error.__traceback__ = kept
    return {
        "traceback": "".join(traceback.format_exception(error)),
        "diagnoses": [vars(diagnosis) for diagnosis in explain.diagnose(error)],
    }


def report() -> dict[str, object]:
    """Separate from `record`, which a limit may have cut short."""
    sys.settrace(None)
    own = classes.defined_in({"__main__", *(name.removesuffix(".py") for name in files.values())})
    shown = [classes.add_own(cls) for cls in own[: classes.MAX_CLASSES]]
    return {
        "steps": steps.steps,
        "printed": steps.printed,
        "accesses": list(accesses.accesses.values()),
        "classes": classes.records,
        "ownClasses": shown,
        "isCapped": {"steps": steps.is_full(), "accesses": accesses.is_full(), "classes": len(shown) < len(own)},
        "failure": describe_failure(failures[0]) if failures else None,
    }
