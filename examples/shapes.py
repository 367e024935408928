"""A little of everything: dataclasses, pattern matching, generators and the standard library."""

import json
import math
from collections.abc import Iterator
from dataclasses import dataclass


@dataclass(frozen=True)
class Circle:
    radius: float


@dataclass(frozen=True)
class Rectangle:
    width: float
    height: float


type Shape = Circle | Rectangle


def area(shape: Shape) -> float:
    match shape:
        case Circle(radius):
            return math.pi * radius**2
        case Rectangle(width, height):
            return width * height


def shapes(count: int) -> Iterator[Shape]:
    for size in range(1, count + 1):
        yield Circle(size) if size % 2 else Rectangle(size, 2**64)


print(json.dumps({repr(shape): round(area(shape), 2) for shape in shapes(3)}, indent=2))
