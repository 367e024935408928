# An in-memory database: a B-tree index, expressions built by operator overloading, joins, grouping and transactions.
import time
from bisect import bisect_left, bisect_right
from collections import defaultdict
from itertools import groupby, islice
from operator import add, eq, ge, itemgetter, lt, mul
from typing import NamedTuple

ORDER = 16


class Leaf:
    def __init__(self, keys, values, following=None):
        self.keys = keys
        self.values = values
        self.following = following

    def insert(self, key, value):
        place = bisect_right(self.keys, key)
        self.keys.insert(place, key)
        self.values.insert(place, value)
        if len(self.keys) <= ORDER:
            return None
        half = ORDER // 2
        self.following = Leaf(self.keys[half:], self.values[half:], self.following)
        del self.keys[half:], self.values[half:]
        return self.following.keys[0], self.following


class Branch:
    def __init__(self, keys, children):
        self.keys = keys
        self.children = children

    def insert(self, key, value):
        place = bisect_right(self.keys, key)
        split = self.children[place].insert(key, value)
        if split is not None:
            self.keys.insert(place, split[0])
            self.children.insert(place + 1, split[1])
        if len(self.keys) <= ORDER:
            return None
        half = ORDER // 2
        middle, sibling = self.keys[half], Branch(self.keys[half + 1:], self.children[half + 1:])
        self.keys, self.children = self.keys[:half], self.children[:half + 1]
        return middle, sibling


class Tree:
    def __init__(self):
        self.root = Leaf([], [])

    def __setitem__(self, key, value):
        split = self.root.insert(key, value)
        if split:
            self.root = Branch([split[0]], [self.root, split[1]])

    def between(self, low, high):
        node = self.root
        while isinstance(node, Branch):
            node = node.children[bisect_left(node.keys, low)]
        while node is not None:
            for key, value in zip(node.keys, node.values):
                if key >= high:
                    return
                if key >= low:
                    yield value
            node = node.following


class Expression:
    def combine(operation):
        return lambda self, other: Apply(operation, self, other if isinstance(other, Expression) else Literal(other))

    __add__, __mul__, __lt__, __ge__, __eq__ = map(combine, (add, mul, lt, ge, eq))
    __and__ = combine(lambda a, b: a and b)


class Literal(Expression):
    def __init__(self, value):
        self.value = value

    def __call__(self, row):
        return self.value


class Column(Expression):
    def __init__(self, name):
        self.name = name

    def __call__(self, row):
        return row[self.name]


class Apply(Expression):
    def __init__(self, operation, *operands):
        self.operation = operation
        self.operands = operands

    def __call__(self, row):
        return self.operation(*[operand(row) for operand in self.operands])


class Columns:
    def __getattr__(self, name):
        return Column(name)


class Field(NamedTuple):
    name: str
    type: type
    indexed: bool = False


class ConstraintError(ValueError):
    pass


class Table:
    def __init__(self, *fields):
        self.fields = fields
        self.rows = []
        self.indexes = {field.name: Tree() for field in fields if field.indexed}

    def insert(self, **row):
        for name, wanted, _ in self.fields:
            if not isinstance(row.get(name), wanted):
                raise ConstraintError(f"{name} must be {wanted.__name__}")
        self.rows.append(row)
        for name, tree in self.indexes.items():
            tree[row[name]] = row


class Transaction:
    def __init__(self):
        self.log = []

    def __enter__(self):
        return self

    def __exit__(self, kind, error, traceback):
        if kind is not None:
            for row, old in reversed(self.log):
                row.update(old)
        return kind is ConstraintError

    def update(self, row, **changes):
        self.log.append((row, {name: row[name] for name in changes}))
        row.update(changes)
        if row["credit"] < 0:
            raise ConstraintError("no credit")


class Query:
    def __init__(self, rows):
        self.rows = rows

    def __iter__(self):
        return iter(self.rows)

    def where(self, condition):
        return Query(row for row in self if condition(row))

    def extend(self, **expressions):
        return Query({**row, **{name: value(row) for name, value in expressions.items()}} for row in self)

    def join(self, other, on):
        buckets = defaultdict(list)
        for row in other:
            buckets[row[on]].append(row)
        return Query(left | right for left in self for right in buckets[left[on]])

    def order_by(self, *names, reverse=False):
        return Query(sorted(self, key=itemgetter(*names), reverse=reverse))

    def totals(self, name, *keys):
        groups = groupby(self.order_by(*keys), itemgetter(*keys))
        return Query({"key": key, name: sum(row[name] for row in rows)} for key, rows in groups)

    def limit(self, count):
        return list(islice(self, count))


def numbers(seed):
    while True:
        seed = seed * 48271 % 2147483647
        yield seed


def run():
    draw, column = numbers(11).__next__, Columns()
    customers = Table(Field("customer", int), Field("region", str), Field("credit", int))
    sales = Table(Field("day", int, indexed=True), Field("customer", int, indexed=True), Field("product", str), Field("price", int), Field("count", int))
    for number in range(2000):
        customers.insert(customer=number, region=f"region {draw() % 12}", credit=draw() % 500)
    for _ in range(50000):
        sales.insert(day=draw() % 365, customer=draw() % 2000, product=f"product {draw() % 40}", price=draw() % 90 + 5, count=draw() % 6 + 1)
    total = 0
    for month in range(12):
        query = Query(sales.indexes["day"].between(month * 30, month * 30 + 60))
        query = query.where((column.price >= 20) & (column.count < 6)).extend(amount=column.price * column.count + 2)
        best = query.join(customers.rows, on="customer").totals("amount", "region", "product").order_by("amount", "key", reverse=True)
        total += sum(row["amount"] for row in best.limit(10))
    for _ in range(40000):
        payer, payee, amount = customers.rows[draw() % 2000], customers.rows[draw() % 2000], draw() % 100
        with Transaction() as transaction:
            transaction.update(payee, credit=payee["credit"] + amount)
            transaction.update(payer, credit=payer["credit"] - amount)
    return total, max(row["credit"] for row in customers.rows)


start = time.time()
result = run()
print(result)
print(time.time() - start)
