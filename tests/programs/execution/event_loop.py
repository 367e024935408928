import asyncio
import contextvars
import warnings

request = contextvars.ContextVar("request", default="none")


async def ticks(count):
    try:
        for number in range(count):
            await asyncio.sleep(0)
            yield number
    finally:
        print("ticks closed")


async def handle(name, queue):
    request.set(name)
    async for number in ticks(2):
        await queue.put((request.get(), number))
    return name


async def fail():
    raise KeyError("task")


async def main():
    queue = asyncio.Queue()
    print(await asyncio.gather(handle("a", queue), handle("b", queue)), request.get())
    print([queue.get_nowait() for _ in range(queue.qsize())])
    try:
        async with asyncio.timeout(0.01):
            await asyncio.Event().wait()
    except TimeoutError:
        print("timed out")
    try:
        async with asyncio.TaskGroup() as group:
            sleeper = group.create_task(asyncio.sleep(60))
            group.create_task(fail())
    except* KeyError as errors:
        print(errors.exceptions, sleeper.cancelled())
    with warnings.catch_warnings(record=True) as seen:
        fail()
        print([str(warning.message) for warning in seen])
    global unfinished
    unfinished = ticks(5)
    print(await anext(unfinished), await anext(ticks(0), "empty"))


asyncio.run(main())
