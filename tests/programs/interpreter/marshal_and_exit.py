import atexit, marshal

value = [None, True, -(2**70), 1.5, 2j, "é😀", b"\0", (1,), {"a": {2}}, frozenset(), ...]
print(marshal.loads(marshal.dumps(value)) == value)
print(marshal.loads(b"\xdb\x02\x00\x00\x00\xda\x01ar\x01\x00\x00\x00"))
for action in (lambda: marshal.dumps(object()), lambda: marshal.loads(b"i\x01")):
    try:
        action()
    except (ValueError, EOFError) as error:
        print(type(error).__name__)

atexit.register(print, "never")
atexit.unregister(print)
calls = []
atexit.register(lambda: print(calls))
for name in "ab":
    atexit.register(calls.append, name)
atexit._run_exitfuncs()
