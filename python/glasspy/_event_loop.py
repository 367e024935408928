"""The event loop of `runPythonAsync`. It never blocks: the host turns it, and does the waiting."""

import asyncio
from asyncio import events, tasks
from types import CodeType

COROUTINE_FLAG: int = 0x80
CLEAN_UP_TURNS: int = 100


class NoSelector:
    def select(self, timeout: float | None) -> list:
        return []


class HostLoop(asyncio.BaseEventLoop):
    _selector = NoSelector()

    def _process_events(self, event_list: list) -> None:
        """There are no sockets to have events."""

    def _write_to_self(self) -> None:
        """There is no other thread to be woken by."""

    def is_running(self) -> bool:
        return events._get_running_loop() is self

    def __del__(self) -> None:
        """It holds nothing that needs closing."""


loop: HostLoop = HostLoop()


async def run_parts(parts: tuple[CodeType, ...], namespace: dict) -> object:
    for code in parts:
        result = eval(code, namespace)
        if code.co_flags & COROUTINE_FLAG:
            result = await result
    return result


def start(parts: tuple[CodeType, ...], namespace: dict) -> asyncio.Task:
    return loop.create_task(run_parts(parts, namespace))


def turn() -> float | None:
    """Run what is ready. Return the seconds until more is, or None if only the host can tell."""
    events._set_running_loop(loop)
    try:
        loop._run_once()
    finally:
        events._set_running_loop(None)
    if loop._ready:
        return 0
    return max(loop._scheduled[0].when() - loop.time(), 0) if loop._scheduled else None


def cancel(task: asyncio.Task) -> None:
    """Cancel a task, and give it the turns that it needs to clean up."""
    task.cancel()
    for _ in range(CLEAN_UP_TURNS):
        if task.done() or turn() != 0:
            return


def abandon() -> None:
    """Drop every task, after a limit has stopped one with no chance to clean up."""
    global loop
    for task in asyncio.all_tasks(loop):
        task._log_destroy_pending = False
    tasks._current_tasks.clear()
    events._set_running_loop(None)
    loop = HostLoop()


def make_future() -> asyncio.Future:
    if not loop.is_running():
        raise RuntimeError("a JavaScript promise can be awaited only under runPythonAsync")
    return loop.create_future()


def settle(future: asyncio.Future, outcome: object, is_error: bool) -> None:
    if not future.done():
        (future.set_exception if is_error else future.set_result)(outcome)
