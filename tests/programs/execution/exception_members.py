import errno
import pickle


def show(error):
    copy = pickle.loads(pickle.dumps(error))
    print(repr(error), "|", error, "|", type(copy) is type(error) and str(copy) == str(error))


missing = OSError(errno.ENOENT, "missing", "a", None, "b")
print(type(missing).__name__, str(missing).partition("]")[2], len(missing.args))
show(BlockingIOError(11, "later", 5))
show(KeyError("key"))
show(SyntaxError("bad", ("folder/file.py", 3, 1, "x y")))
show(UnicodeEncodeError("ascii", "a\U0001f600", 1, 2, "too high"))
show(UnicodeDecodeError("utf-8", bytearray(b"\xff\xfe"), 0, 2, "invalid"))
show(ImportError("no", name="module"))
show(BaseExceptionGroup("several", [ValueError(1), TypeError(2)]))
print(SystemExit(1, 2).code, StopIteration(3, 4).value, BlockingIOError(11, "later", 5).characters_written)

for attempt in (
    lambda: ValueError(text="x"),
    lambda: NameError(nme="x"),
    lambda: ExceptionGroup("x", [KeyboardInterrupt()]),
    lambda: ExceptionGroup("x", []),
    lambda: setattr(ValueError(), "__cause__", 1),
    lambda: ValueError().add_note(1),
):
    try:
        attempt()
    except (TypeError, ValueError) as error:
        print(repr(error))

try:
    try:
        raise ExceptionGroup("outer", [ValueError(1), ExceptionGroup("inner", [KeyError(2), OSError(3)])])
    except* KeyError:
        raise
    except* ValueError as group:
        raise RuntimeError(len(group.exceptions))
except ExceptionGroup as group:
    print(repr(group))
