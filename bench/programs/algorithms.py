# Textbook algorithms as exercises write them: graphs, compression, dynamic programming, matrices and a cellular automaton.
import heapq
import time
from collections import Counter, deque
from functools import lru_cache


class Generator:
    def __init__(self, seed):
        self.state = seed

    def below(self, limit):
        self.state = (self.state * 1664525 + 1013904223) % 2 ** 32
        return (self.state >> 8) % limit


def make_graph(size, generator):
    graph = {node: [] for node in range(size)}
    for node in range(size):
        for other in [(node + 1) % size] + [generator.below(size) for _ in range(3)]:
            weight = generator.below(100) + 1
            graph[node].append((other, weight))
            graph[other].append((node, weight))
    return graph


def dijkstra(graph, source):
    distances = {node: float("inf") for node in graph}
    distances[source] = 0
    queue = [(0, source)]
    while queue:
        distance, node = heapq.heappop(queue)
        if distance > distances[node]:
            continue
        for other, weight in graph[node]:
            if distance + weight < distances[other]:
                distances[other] = distance + weight
                heapq.heappush(queue, (distance + weight, other))
    return distances


class DisjointSets:
    def __init__(self, size):
        self.parent = list(range(size))
        self.rank = [0] * size

    def find(self, node):
        if self.parent[node] != node:
            self.parent[node] = self.find(self.parent[node])
        return self.parent[node]

    def union(self, a, b):
        a, b = self.find(a), self.find(b)
        if a == b:
            return False
        if self.rank[a] < self.rank[b]:
            a, b = b, a
        self.parent[b] = a
        self.rank[a] += self.rank[a] == self.rank[b]
        return True


def spanning_weight(graph):
    edges = sorted((weight, a, b) for a in graph for b, weight in graph[a] if a < b)
    sets = DisjointSets(len(graph))
    return sum(weight for weight, a, b in edges if sets.union(a, b))


def maze_distance(size, generator):
    grid = ["".join("#" if generator.below(10) < 2 else "." for _ in range(size)) for _ in range(size)]
    seen, queue, steps = {(0, 0)}, deque([(0, 0, 0)]), 0
    while queue:
        row, column, steps = queue.popleft()
        for r, c in ((row + 1, column), (row - 1, column), (row, column + 1), (row, column - 1)):
            if 0 <= r < size and 0 <= c < size and grid[r][c] != "#" and (r, c) not in seen:
                seen.add((r, c))
                queue.append((r, c, steps + 1))
    return steps


def huffman_length(text):
    heap = [[count, [symbol, ""]] for symbol, count in sorted(Counter(text).items())]
    heapq.heapify(heap)
    while len(heap) > 1:
        low, high = heapq.heappop(heap), heapq.heappop(heap)
        for bit, branch in (("0", low), ("1", high)):
            for pair in branch[1:]:
                pair[1] = bit + pair[1]
        heapq.heappush(heap, [low[0] + high[0]] + low[1:] + high[1:])
    codes = dict(heap[0][1:])
    return len("".join(codes[symbol] for symbol in text))


def lzw_length(text):
    table = {chr(code): code for code in range(256)}
    output, current = [], ""
    for symbol in text:
        if current + symbol in table:
            current += symbol
        else:
            output.append(table[current])
            table[current + symbol] = len(table)
            current = symbol
    return len(output)


def common_subsequence(first, second):
    table = [[0] * (len(second) + 1) for _ in range(len(first) + 1)]
    for i in range(1, len(first) + 1):
        for j in range(1, len(second) + 1):
            if first[i - 1] == second[j - 1]:
                table[i][j] = table[i - 1][j - 1] + 1
            else:
                table[i][j] = max(table[i - 1][j], table[i][j - 1])
    return table[-1][-1]


def shortest_tour(size, generator):
    cost = [[generator.below(90) + 10 for _ in range(size)] for _ in range(size)]

    @lru_cache(maxsize=None)
    def best(city, visited):
        if visited == (1 << size) - 1:
            return cost[city][0]
        return min(cost[city][other] + best(other, visited | 1 << other) for other in range(size) if not visited >> other & 1)

    return best(0, 1)


def matrix_power_trace(size, exponent, modulus, generator):
    def multiply(left, right):
        columns = list(zip(*right))
        return [[sum(a * b for a, b in zip(row, column)) % modulus for column in columns] for row in left]

    base = [[generator.below(modulus) for _ in range(size)] for _ in range(size)]
    result = [[int(i == j) for j in range(size)] for i in range(size)]
    while exponent:
        if exponent & 1:
            result = multiply(result, base)
        base = multiply(base, base)
        exponent >>= 1
    return sum(result[i][i] for i in range(size))


def merge_sort(values):
    if len(values) <= 1:
        return values
    left, right = merge_sort(values[:len(values) // 2]), merge_sort(values[len(values) // 2:])
    merged, i, j = [], 0, 0
    while i < len(left) and j < len(right):
        if left[i] <= right[j]:
            merged.append(left[i])
            i += 1
        else:
            merged.append(right[j])
            j += 1
    return merged + left[i:] + right[j:]


def life(generations):
    cells = {(1, 0), (2, 0), (0, 1), (1, 1), (1, 2)}
    for _ in range(generations):
        neighbours = Counter((x + dx, y + dy) for x, y in cells for dx in (-1, 0, 1) for dy in (-1, 0, 1) if dx or dy)
        cells = {cell for cell, count in neighbours.items() if count == 3 or count == 2 and cell in cells}
    return len(cells)


def run():
    generator = Generator(3)
    graph = make_graph(15000, generator)
    text = "".join("eeeetttaaoinshr dl"[generator.below(18)] for _ in range(200000))
    return (
        sum(max(dijkstra(graph, source).values()) for source in range(3)),
        spanning_weight(graph),
        maze_distance(300, generator),
        huffman_length(text),
        lzw_length(text),
        common_subsequence(text[:800], text[800:1600]),
        shortest_tour(13, generator),
        matrix_power_trace(40, 10 ** 6, 1_000_003, generator),
        merge_sort([generator.below(10 ** 6) for _ in range(60000)])[1000],
        life(400),
    )


start = time.time()
result = run()
print(result)
print(time.time() - start)
