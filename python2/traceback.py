"""Extracting, formatting and printing stacks and exceptions."""

import linecache
import sys

__all__ = "extract_stack extract_tb format_exception format_exception_only format_list format_stack format_tb".split()
__all__ += "print_exc format_exc print_exception print_last print_stack print_tb tb_lineno".split()


def _entries(places: list, limit: int | None) -> list:
    limit = getattr(sys, "tracebacklimit", None) if limit is None else limit
    entries = []
    for frame, line in places[: None if limit is None else max(limit, 0)]:
        filename = frame.f_code.co_filename
        linecache.checkcache(filename)
        text = linecache.getline(filename, line, frame.f_globals)
        entries.append((filename, line, frame.f_code.co_name, text.strip() if text else None))
    return entries


def _write(lines: list, stream: object) -> None:
    for line in lines:
        (sys.stderr if stream is None else stream).write(line)


def extract_tb(tb: object, limit: int | None = None) -> list:
    """The file, line number, function and text of each step of a traceback."""
    places = []
    while tb is not None:
        places.append((tb.tb_frame, tb.tb_lineno))
        tb = tb.tb_next
    return _entries(places, limit)


def extract_stack(f: object = None, limit: int | None = None) -> list:
    """As extract_tb, for a frame and its callers, outermost first."""
    places, frame = [], f or sys._getframe(1)
    while frame is not None:
        places.append((frame, frame.f_lineno))
        frame = frame.f_back
    return _entries(places, limit)[::-1]


def format_list(extracted_list: list) -> list:
    """A string for each entry from extract_tb or extract_stack."""
    return [
        '  File "%s", line %d, in %s\n%s' % (filename, line, name, "    %s\n" % text.strip() if text else "")
        for filename, line, name, text in extracted_list
    ]


def _some_str(value: object) -> str:
    for convert in str, lambda value: unicode(value).encode("ascii", "backslashreplace"):
        try:
            return convert(value)
        except Exception:
            pass
    return "<unprintable %s object>" % type(value).__name__


def _syntax_place(filename: str | None, line: int, offset: int | None, text: str | None) -> list:
    lines = ['  File "%s", line %d\n' % (filename or "<string>", line)]
    if text is not None:
        lines.append("    %s\n" % text.strip())
        if offset is not None:
            before = text.rstrip("\n")[: min(len(text.rstrip("\n")), offset) - 1].lstrip()
            lines.append("    %s^\n" % "".join(each if each.isspace() else " " for each in before))
    return lines


def format_exception_only(etype: object, value: object) -> list:
    """The lines that name an exception, without its traceback."""
    lines = []
    if isinstance(value, SyntaxError) and len(value.args) == 2 and len(value.args[1]) == 4:
        lines, value = _syntax_place(*value.args[1]), value.args[0]
    name = getattr(etype, "__name__", etype)
    message = "" if value is None else _some_str(value)
    return lines + ["%s: %s\n" % (name, message) if message else "%s\n" % (name,)]


def format_tb(tb: object, limit: int | None = None) -> list:
    """A string for each step of a traceback."""
    return format_list(extract_tb(tb, limit))


def format_stack(f: object = None, limit: int | None = None) -> list:
    """A string for a frame and for each of its callers."""
    return format_list(extract_stack(f or sys._getframe(1), limit))


def format_exception(etype: object, value: object, tb: object, limit: int | None = None) -> list:
    """The lines of an exception's report."""
    heading = ["Traceback (most recent call last):\n"] if tb else []
    return heading + format_tb(tb, limit) + format_exception_only(etype, value)


def format_exc(limit: int | None = None) -> str:
    """The report of the exception caught last."""
    return "".join(format_exception(*sys.exc_info(), limit))


def print_list(extracted_list: list, file: object = None) -> None:
    """Write what format_list gives."""
    _write(format_list(extracted_list), file)


def print_tb(tb: object, limit: int | None = None, file: object = None) -> None:
    """Write what format_tb gives."""
    _write(format_tb(tb, limit), file)


def print_stack(f: object = None, limit: int | None = None, file: object = None) -> None:
    """Write what format_stack gives."""
    _write(format_stack(f or sys._getframe(1), limit), file)


def print_exception(etype: object, value: object, tb: object, limit: int | None = None, file: object = None) -> None:
    """Write what format_exception gives."""
    _write(format_exception(etype, value, tb, limit), file)


def print_exc(limit: int | None = None, file: object = None) -> None:
    """Write the report of the exception caught last."""
    print_exception(*sys.exc_info(), limit, file)


def print_last(limit: int | None = None, file: object = None) -> None:
    """Write the report of the last exception that nothing caught."""
    if not hasattr(sys, "last_type"):
        raise ValueError("no last exception")
    print_exception(sys.last_type, sys.last_value, sys.last_traceback, limit, file)


def tb_lineno(tb: object) -> int:
    """The line number of a traceback."""
    return tb.tb_lineno
