import sys

monitoring, events = sys.monitoring, sys.monitoring.events
seen = []


def numbers():
    yield 1


def work():
    for number in numbers():
        number += 1
    raise KeyError(number)


def listen(name):
    def callback(code, place, *detail):
        if code in (work.__code__, numbers.__code__):
            seen.append((name, code.co_name, place - code.co_firstlineno if name == "LINE" else detail))
        return monitoring.DISABLE if name == "LINE" else None

    monitoring.register_callback(3, getattr(events, name), callback)


monitoring.use_tool_id(3, "test")
for name in "PY_START PY_RESUME PY_YIELD PY_RETURN PY_UNWIND LINE".split():
    listen(name)
monitoring.set_events(3, events.PY_START | events.PY_RESUME | events.PY_YIELD | events.PY_RETURN | events.PY_UNWIND)
monitoring.set_local_events(3, numbers.__code__, events.LINE)
for _ in range(2):
    try:
        work()
    except KeyError:
        pass
monitoring.free_tool_id(3)
print(*seen, monitoring.get_tool(3), sep="\n")
