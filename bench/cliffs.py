"""Habits that are cheap in CPython and could be ruinous on a JavaScript engine.

With no arguments, lists them. With a name and a scale, runs one and prints its result, then its time.
"""
import sys
import time
import weakref

HABITS = {}


def habit(size):
    def register(function):
        HABITS[function.__name__] = function, size
        return function
    return register


@habit(20_000)
def list_as_queue(n):
    queue = list(range(n))
    total = 0
    while queue:
        total += queue.pop(0)
    return total


@habit(10_000)
def list_insert_at_front(n):
    items = []
    for i in range(n):
        items.insert(0, i)
    return items[n // 2]


@habit(300_000)
def dict_as_queue(n):
    queue = dict.fromkeys(range(100))
    for i in range(100, n):
        queue[i] = None
        del queue[next(iter(queue))]
    return next(iter(queue))


@habit(300_000)
def dict_as_stack(n):
    stack = {f"k{i}": i for i in range(n)}
    return sum(stack.popitem()[1] for _ in range(n))


@habit(1_000_000)
def string_built_in_loop(n):
    text = ""
    for i in range(n):
        text += "ab"
    return len(text)


@habit(100_000)
def string_built_and_read(n):
    text = "a"
    for i in range(n):
        text += "b" if text[-1] == "a" else "a"
    return text.count("a")


@habit(500_000)
def astral_string_indexed(n):
    text = "a😀" * (n // 2)
    return sum(text[i] == "a" for i in range(n))


@habit(100_000)
def astral_string_built(n):
    text = ""
    for i in range(n):
        text += "😀"
    return len(text)


@habit(30_000)
def string_consumed_from_front(n):
    text, count = "word " * n, 0
    while text:
        _, _, text = text.partition(" ")
        count += 1
    return count


@habit(200_000)
def compound_keys(n):
    seen = {}
    for i in range(n):
        seen[i % 1000, str(i // 1000), (i & 1, 0.5)] = i
    return len(seen)


@habit(200_000)
def objects_as_keys(n):
    class Node:
        pass
    nodes = [Node() for _ in range(n)]
    numbers = {node: i for i, node in enumerate(nodes)}
    return sum(numbers[node] for node in nodes)


@habit(1_000_000)
def hot_module_level(n):
    names = {"n": n}
    exec("total = 0\nfor i in range(n):\n    total += i % 7 * 2", names)
    return names["total"]


@habit(500_000)
def class_attribute_written(n):
    class Counter:
        made = 0

        def __init__(self):
            Counter.made += 1
    for _ in range(n):
        Counter()
    return Counter.made


@habit(100_000)
def many_attributes(n):
    class Bag:
        pass
    bag = Bag()
    for i in range(n):
        setattr(bag, f"field{i}", i)
    return sum(getattr(bag, f"field{i}") for i in range(n))


@habit(200_000)
def instance_dict_updated(n):
    class Record:
        def __init__(self, **fields):
            self.__dict__.update(fields)
    return sum(Record(a=i, b=2).a for i in range(n))


@habit(300_000)
def wide_arithmetic(n):
    state = 88172645463325252
    for _ in range(n):
        state ^= (state << 13) & 0xFFFFFFFFFFFFFFFF
        state ^= state >> 7
        state ^= (state << 17) & 0xFFFFFFFFFFFFFFFF
    return state


@habit(1_000_000)
def modular_products(n):
    product = 1
    for i in range(1, n):
        product = product * (i + 123_456_789) % 1_000_000_007
    return product


@habit(300_000)
def finalizer_in_large_heap(n):
    class Resource:
        def __del__(self):
            pass
    kept, heap = Resource(), []
    reference = weakref.ref(kept)
    for i in range(n):
        item = [i]
        heap.append(item)
        del item
    return len(heap), reference() is kept


@habit(100_000)
def exceptions_as_control_flow(n):
    def parse(text):
        try:
            return int(text)
        except ValueError:
            return 0
    return sum(parse("x" if i % 2 else "1") for i in range(n))


@habit(100_000)
def python_iterators(n):
    class Countdown:
        def __init__(self, left):
            self.left = left

        def __iter__(self):
            return self

        def __next__(self):
            if not self.left:
                raise StopIteration
            self.left -= 1
            return self.left
    return sum(sum(Countdown(3)) for _ in range(n))


@habit(100_000)
def bytes_built_in_pieces(n):
    data = bytearray()
    for i in range(n):
        data += i.to_bytes(4, "little") + b"ab"
    return sum(int.from_bytes(data[i:i + 4], "little") for i in range(0, len(data), 6))


@habit(3_000)
def classes_made_in_loop(n):
    total = 0
    for i in range(n):
        class Point:
            def value(self):
                return i
        total += Point().value()
    return total


@habit(3_000)
def evaluating_text(n):
    return sum(eval(f"{i} * 2 + 1") for i in range(n))


if len(sys.argv) == 1:
    print(*HABITS)
else:
    function, size = HABITS[sys.argv[1]]
    start = time.time()
    print(function(size * int(sys.argv[2])))
    print(time.time() - start)
