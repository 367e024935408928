"""Issuing warnings, and choosing which are shown."""

import sys

__all__ = "warn warn_explicit showwarning formatwarning filterwarnings simplefilter resetwarnings catch_warnings".split()

_ACTIONS = "error", "ignore", "always", "default", "module", "once"
_QUIET = DeprecationWarning, PendingDeprecationWarning, ImportWarning, BytesWarning

filters = [("ignore", None, category, None, 0) for category in _QUIET]
defaultaction = "default"
onceregistry = {}


def formatwarning(message: object, category: type, filename: str, lineno: int, line: str | None = None) -> str:
    """The text that shows a warning."""
    import linecache

    line = (linecache.getline(filename, lineno) if line is None else line).strip()
    return "%s:%s: %s: %s\n%s" % (filename, lineno, category.__name__, message, line and "  %s\n" % line)


def showwarning(
    message: object, category: type, filename: str, lineno: int, file: object = None, line: str | None = None
) -> None:
    """Write a warning, by default to sys.stderr."""
    try:
        (file or sys.stderr).write(formatwarning(message, category, filename, lineno, line))
    except (IOError, UnicodeError):
        pass


def _add(entry: tuple, append: bool) -> None:
    assert entry[0] in _ACTIONS, "invalid action: %r" % (entry[0],)
    filters.insert(len(filters) if append else 0, entry)


def filterwarnings(
    action: str, message: str = "", category: type = Warning, module: str = "", lineno: int = 0, append: bool = False
) -> None:
    """Add a filter that matches messages and modules by regular expression."""
    import re

    _add((action, re.compile(message, re.I), category, re.compile(module), lineno), append)


def simplefilter(action: str, category: type = Warning, lineno: int = 0, append: bool = False) -> None:
    """Add a filter for a whole category."""
    _add((action, None, category, None, lineno), append)


def resetwarnings() -> None:
    """Remove every filter."""
    del filters[:]


def _action_for(text: str, category: type, module: str, lineno: int) -> str:
    for action, messages, base, modules, line in filters:
        if issubclass(category, base) and line in (0, lineno):
            if (messages is None or messages.match(text)) and (modules is None or modules.match(module)):
                return action
    return defaultaction


def warn_explicit(
    message: object,
    category: type,
    filename: str,
    lineno: int,
    module: str | None = None,
    registry: dict | None = None,
    module_globals: dict | None = None,
) -> None:
    """Issue a warning as if from a given place."""
    warning = message if isinstance(message, Warning) else category(message)
    text, category = str(message) if warning is message else message, warning.__class__
    registry = {} if registry is None else registry
    if registry.get((text, category, lineno)):
        return
    action = _action_for(text, category, module or filename.removesuffix(".py"), lineno)
    if action == "error":
        raise warning
    if action != "always":
        registry[text, category, lineno] = 1
    if action in ("once", "module"):
        seen, key = (onceregistry, (text, category)) if action == "once" else (registry, (text, category, 0))
        if seen.get(key):
            return
        seen[key] = 1
    if action != "ignore":
        showwarning(warning, category, filename, lineno)


def warn(message: object, category: type | None = None, stacklevel: int = 1) -> None:
    """Issue a warning."""
    try:
        frame = sys._getframe(stacklevel)
        names, line = frame.f_globals, frame.f_lineno
    except ValueError:
        names, line = vars(sys), 1
    module = names.get("__name__", "<string>")
    filename = names.get("__file__") or (sys.argv[0] if module == "__main__" else None) or module
    warn_explicit(message, category or UserWarning, filename, line, module, names.setdefault("__warningregistry__", {}))


def warnpy3k(message: object, category: type | None = None, stacklevel: int = 1) -> None:
    """Issue a warning about Python 3, if those are wanted."""
    if sys.py3kwarning:
        warn(message, category or DeprecationWarning, stacklevel + 1)


class WarningMessage:
    """A warning that catch_warnings has recorded."""

    _WARNING_DETAILS = "message", "category", "filename", "lineno", "file", "line"

    def __init__(
        self, message: object, category: type, filename: str, lineno: int, file: object = None, line: str | None = None
    ) -> None:
        vars(self).update(zip(self._WARNING_DETAILS, (message, category, filename, lineno, file, line)))


class catch_warnings:
    """Restores the filters on leaving, and with `record` collects warnings in a list."""

    def __init__(self, record: bool = False, module: object = None) -> None:
        self._record, self._module = record, module or sys.modules[__name__]

    def __enter__(self) -> list | None:
        module = self._module
        self._saved = module.filters, module.showwarning
        module.filters = module.filters[:]
        if not self._record:
            return None
        log = []
        module.showwarning = lambda *args, **kwargs: log.append(WarningMessage(*args, **kwargs))
        return log

    def __exit__(self, *exc_info: object) -> None:
        self._module.filters, self._module.showwarning = self._saved


def _apply_option(option: str) -> None:
    """Applies one `-W action:message:category:module:lineno`."""
    import exceptions
    import re

    action, message, category, module, line = [part.strip() for part in (option + "::::").split(":")[:5]]
    actions = [each for each in _ACTIONS if each.startswith(action or "default")]
    if not actions or not hasattr(exceptions, category or "Warning") or not (line or "0").isdigit():
        sys.stderr.write("Invalid -W option ignored: %r\n" % option)
        return
    base = getattr(exceptions, category or "Warning")
    filterwarnings(actions[0], re.escape(message), base, module and re.escape(module) + "$", int(line or 0))


for _option in sys.warnoptions:
    _apply_option(_option)
