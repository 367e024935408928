# A constraint solver with arc consistency over sets, and an exact-cover solver, tried on several puzzles.
import time
from collections import defaultdict, deque
from itertools import combinations, product


class Problem:
    def __init__(self):
        self.domains = {}
        self.arcs = defaultdict(list)
        self.guesses = 0

    def variable(self, name, values):
        self.domains[name] = set(values)

    def require(self, first, second, allowed):
        self.arcs[second].append((first, allowed))
        self.arcs[first].append((second, lambda a, b: allowed(b, a)))

    def all_different(self, names):
        for first, second in combinations(names, 2):
            self.require(first, second, lambda a, b: a != b)

    def propagate(self, domains, changed):
        queue = deque(changed)
        while queue:
            source = queue.popleft()
            support = domains[source]
            for target, allowed in self.arcs[source]:
                kept = {a for a in domains[target] if any(allowed(a, b) for b in support)}
                if len(kept) < len(domains[target]):
                    if not kept:
                        return False
                    domains[target] = kept
                    if target not in queue:
                        queue.append(target)
        return True

    def solutions(self):
        domains = dict(self.domains)
        if self.propagate(domains, domains):
            yield from self.search(domains)

    def search(self, domains):
        undecided = [name for name, values in domains.items() if len(values) > 1]
        if not undecided:
            yield {name: min(values) for name, values in domains.items()}
            return
        name = min(undecided, key=lambda each: len(domains[each]))
        for value in sorted(domains[name]):
            self.guesses += 1
            attempt = {**domains, name: {value}}
            if self.propagate(attempt, [name]):
                yield from self.search(attempt)


def queens(size):
    problem = Problem()
    for column in range(size):
        problem.variable(column, range(size))
    for left, right in combinations(range(size), 2):
        problem.require(left, right, lambda a, b, gap=right - left: a != b and abs(a - b) != gap)
    return sum(1 for _ in problem.solutions())


def colourings(width, height, colours):
    problem = Problem()
    for cell in product(range(width), range(height)):
        problem.variable(cell, colours)
    for x, y in product(range(width), range(height)):
        for neighbour in ((x + 1, y), (x, y + 1)):
            if neighbour in problem.domains:
                problem.all_different([(x, y), neighbour])
    return sum(1 for _ in problem.solutions())


def sudoku_by_arcs(grid):
    problem = Problem()
    for index, digit in enumerate(grid):
        problem.variable(divmod(index, 9), range(1, 10) if digit == "." else [int(digit)])
    for unit in range(9):
        problem.all_different([(unit, i) for i in range(9)])
        problem.all_different([(i, unit) for i in range(9)])
        problem.all_different([(unit // 3 * 3 + i // 3, unit % 3 * 3 + i % 3) for i in range(9)])
    solution = next(problem.solutions())
    return "".join(str(solution[cell]) for cell in sorted(solution))


class ExactCover:
    def __init__(self, rows):
        self.rows = rows
        self.columns = defaultdict(set)
        for name, columns in rows.items():
            for column in columns:
                self.columns[column].add(name)

    def select(self, row):
        removed = []
        for column in self.rows[row]:
            for rival in self.columns[column]:
                for other in self.rows[rival]:
                    if other != column:
                        self.columns[other].remove(rival)
            removed.append(self.columns.pop(column))
        return removed

    def restore(self, row, removed):
        for column in reversed(self.rows[row]):
            self.columns[column] = removed.pop()
            for rival in self.columns[column]:
                for other in self.rows[rival]:
                    if other != column:
                        self.columns[other].add(rival)

    def solve(self, chosen):
        if not self.columns:
            yield list(chosen)
            return
        column = min(self.columns, key=lambda each: len(self.columns[each]))
        for row in sorted(self.columns[column]):
            chosen.append(row)
            removed = self.select(row)
            yield from self.solve(chosen)
            self.restore(row, removed)
            chosen.pop()


def sudoku_by_cover(grid):
    rows = {
        (r, c, n): [("cell", r, c), ("row", r, n), ("column", c, n), ("box", r // 3 * 3 + c // 3, n)]
        for r, c, n in product(range(9), range(9), range(1, 10))
    }
    cover = ExactCover(rows)
    given = [(*divmod(index, 9), int(digit)) for index, digit in enumerate(grid) if digit != "."]
    for row in given:
        cover.select(row)
    return "".join(str(n) for _, _, n in sorted(next(cover.solve(given))))


def domino_tilings(width, height):
    rows = {}
    for x, y in product(range(width), range(height)):
        if x + 1 < width:
            rows[x, y, 0] = [(x, y), (x + 1, y)]
        if y + 1 < height:
            rows[x, y, 1] = [(x, y), (x, y + 1)]
    return sum(1 for _ in ExactCover(rows).solve([]))


def puzzle(seed):
    digits = sorted(range(1, 10), key=lambda digit: digit * seed * 7919 % 101)
    full = [digits[(row * 3 + row // 3 + column) % 9] for row in range(9) for column in range(9)]
    return "".join(str(digit) if (index * index * seed + index * 5) % 11 < 4 else "." for index, digit in enumerate(full))


def run():
    grids = [puzzle(seed) for seed in range(1, 9)]
    by_arcs = [sudoku_by_arcs(grid) for grid in grids[:4]]
    by_cover = [sudoku_by_cover(grid) for grid in grids]
    checksum = sum(int(solution[:9]) for solution in by_arcs + by_cover)
    return queens(9), colourings(4, 4, ["red", "green", "blue"]), domino_tilings(6, 7), checksum


start = time.time()
result = run()
print(result)
print(time.time() - start)
