# A simulated operating system: processes as generators, system calls as classes, and several scheduling policies.
import heapq
import time
from collections import Counter, deque
from contextlib import contextmanager
from dataclasses import dataclass, field
from enum import Enum, auto


class State(Enum):
    READY = auto()
    RUNNING = auto()
    BLOCKED = auto()
    DONE = auto()


class Process:
    created = 0

    def __init__(self, name, body, priority=1):
        Process.created += 1
        self.number = Process.created
        self.name = name
        self.body = body
        self.priority = priority
        self.state = State.READY
        self.answer = None
        self.used = 0

    def __lt__(self, other):
        return (self.used * self.priority, self.number) < (other.used * other.priority, other.number)


@dataclass(order=True)
class Timer:
    due: int
    order: int
    process: Process = field(compare=False)


class SystemCall:
    cost = 1

    def handle(self, kernel, process):
        process.used += self.cost
        kernel.clock += self.cost


class Compute(SystemCall):
    def __init__(self, cost):
        self.cost = cost

    def handle(self, kernel, process):
        super().handle(kernel, process)
        kernel.wake(process)


class Sleep(SystemCall):
    def __init__(self, duration):
        self.duration = duration

    def handle(self, kernel, process):
        super().handle(kernel, process)
        heapq.heappush(kernel.timers, Timer(kernel.clock + self.duration, process.number, process))


class Spawn(SystemCall):
    cost = 5

    def __init__(self, name, body, **options):
        self.child = Process(name, body, **options)

    def handle(self, kernel, process):
        super().handle(kernel, process)
        kernel.wake(self.child)
        kernel.wake(process, answer=self.child)


class Channel:
    def __init__(self, capacity):
        self.capacity = capacity
        self.items = deque()
        self.senders = deque()
        self.receivers = deque()

    @property
    def full(self):
        return len(self.items) >= self.capacity


class Send(SystemCall):
    def __init__(self, channel, item):
        self.channel = channel
        self.item = item

    def handle(self, kernel, process):
        super().handle(kernel, process)
        channel = self.channel
        if channel.receivers:
            kernel.wake(channel.receivers.popleft(), answer=self.item)
        elif channel.full:
            channel.senders.append((process, self.item))
            return
        else:
            channel.items.append(self.item)
        kernel.wake(process)


class Receive(SystemCall):
    def __init__(self, channel):
        self.channel = channel

    def handle(self, kernel, process):
        super().handle(kernel, process)
        channel = self.channel
        if not channel.items:
            channel.receivers.append(process)
            return
        kernel.wake(process, answer=channel.items.popleft())
        if channel.senders:
            sender, item = channel.senders.popleft()
            channel.items.append(item)
            kernel.wake(sender)


class Lock:
    def __init__(self):
        self.holder = None
        self.waiting = []


class Acquire(SystemCall):
    def __init__(self, lock):
        self.lock = lock

    def handle(self, kernel, process):
        super().handle(kernel, process)
        if self.lock.holder is None:
            self.lock.holder = process
            kernel.wake(process)
        else:
            self.lock.waiting.append(process)


class Release(Acquire):
    def handle(self, kernel, process):
        SystemCall.handle(self, kernel, process)
        lock = self.lock
        lock.holder = lock.waiting.pop(0) if lock.waiting else None
        if lock.holder:
            kernel.wake(lock.holder)
        kernel.wake(process)


class RoundRobin:
    def __init__(self):
        self.ready = deque()

    def __bool__(self):
        return bool(self.ready)

    def add(self, process):
        self.ready.append(process)

    def take(self):
        return self.ready.popleft()


class FairShare(RoundRobin):
    def __init__(self):
        self.ready = []

    def add(self, process):
        heapq.heappush(self.ready, process)

    def take(self):
        return heapq.heappop(self.ready)


class Counting:
    def __init__(self):
        super().__init__()
        self.turns = Counter()

    def take(self):
        process = super().take()
        self.turns[process.name] += 1
        return process


class CountingRoundRobin(Counting, RoundRobin):
    pass


class CountingFairShare(Counting, FairShare):
    pass


class Kernel:
    def __init__(self, policy):
        self.policy = policy
        self.timers = []
        self.clock = 0
        self.finished = 0

    def wake(self, process, answer=None):
        process.state = State.READY
        process.answer = answer
        self.policy.add(process)

    def step(self):
        process = self.policy.take()
        process.state = State.RUNNING
        try:
            request = process.body.send(process.answer)
        except StopIteration:
            process.state = State.DONE
            self.finished += 1
        else:
            process.state = State.BLOCKED
            request.handle(self, process)

    def run(self):
        while self.policy or self.timers:
            if not self.policy:
                self.clock = max(self.clock, self.timers[0].due)
            while self.timers and self.timers[0].due <= self.clock:
                self.wake(heapq.heappop(self.timers).process)
            self.step()


@contextmanager
def tallying(totals, name):
    totals[name + " begun"] += 1
    try:
        yield
    finally:
        totals[name + " ended"] += 1


def holding(lock, work):
    yield Acquire(lock)
    result = yield from work
    yield Release(lock)
    return result


def write_block(size):
    yield Sleep(size % 7 + 1)
    return size * 2


def client(number, requests, count):
    for i in range(count):
        yield Compute(1 + (number + i) % 4)
        yield Send(requests, {"client": number, "size": (number * 31 + i * 17) % 100})


def worker(requests, disk, totals):
    while True:
        request = yield Receive(requests)
        with tallying(totals, "request"):
            yield Compute(request["size"] // 20 + 1)
            if request["size"] % 3 == 0:
                totals["written"] += yield from holding(disk, write_block(request["size"]))


def boot(totals):
    requests, disk = Channel(capacity=8), Lock()
    for _ in range(6):
        yield Spawn("worker", worker(requests, disk, totals))
    for number in range(80):
        yield Spawn("client", client(number, requests, 400), priority=number % 3 + 1)


def run():
    outcomes = []
    for policy in (CountingRoundRobin(), CountingFairShare()):
        kernel, totals = Kernel(policy), Counter()
        kernel.wake(Process("boot", boot(totals)))
        kernel.run()
        outcomes.append((kernel.clock, kernel.finished, totals["written"], policy.turns["worker"]))
    return outcomes


start = time.time()
result = run()
print(result)
print(time.time() - start)
