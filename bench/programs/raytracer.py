# A ray tracer with vector objects, a hierarchy of shapes, shadows, reflection and refraction.
import math
import time
from abc import ABC, abstractmethod
from collections import namedtuple

EPSILON = 1e-6
Hit = namedtuple("Hit", "distance shape")
Light = namedtuple("Light", "position colour")


class Vector:
    __slots__ = ("x", "y", "z")

    def __init__(self, x, y, z):
        self.x = x
        self.y = y
        self.z = z

    def __add__(self, other):
        return Vector(self.x + other.x, self.y + other.y, self.z + other.z)

    def __sub__(self, other):
        return Vector(self.x - other.x, self.y - other.y, self.z - other.z)

    def __mul__(self, other):
        if isinstance(other, Vector):
            return Vector(self.x * other.x, self.y * other.y, self.z * other.z)
        return Vector(self.x * other, self.y * other, self.z * other)

    __rmul__ = __mul__

    def __neg__(self):
        return Vector(-self.x, -self.y, -self.z)

    def __iter__(self):
        yield self.x
        yield self.y
        yield self.z

    def dot(self, other):
        return self.x * other.x + self.y * other.y + self.z * other.z

    def cross(self, other):
        return Vector(self.y * other.z - self.z * other.y, self.z * other.x - self.x * other.z, self.x * other.y - self.y * other.x)

    @property
    def length(self):
        return math.sqrt(self.dot(self))

    def unit(self):
        return self * (1.0 / self.length)

    def reflected(self, normal):
        return self - 2.0 * self.dot(normal) * normal


BLACK = Vector(0.0, 0.0, 0.0)
WHITE = Vector(1.0, 1.0, 1.0)


class Ray:
    def __init__(self, origin, direction):
        self.origin = origin
        self.direction = direction

    def at(self, distance):
        return self.origin + self.direction * distance


class Material:
    def __init__(self, colour, *, shine=30, mirror=0.0, glass=0.0):
        self.colour = colour
        self.shine = shine
        self.mirror = mirror
        self.glass = glass

    def colour_at(self, point):
        return self.colour


class Checkered(Material):
    def colour_at(self, point):
        if (math.floor(point.x) + math.floor(point.z)) % 2:
            return super().colour_at(point) * 0.25
        return super().colour_at(point)


class Shape(ABC):
    def __init__(self, material):
        self.material = material

    @abstractmethod
    def distance(self, ray): ...

    @abstractmethod
    def normal(self, point): ...


class Sphere(Shape):
    def __init__(self, centre, radius, material):
        super().__init__(material)
        self.centre = centre
        self.radius = radius

    def distance(self, ray):
        offset = self.centre - ray.origin
        along = offset.dot(ray.direction)
        spare = self.radius ** 2 - offset.dot(offset) + along * along
        if spare < 0:
            return None
        half = math.sqrt(spare)
        for candidate in (along - half, along + half):
            if candidate > EPSILON:
                return candidate
        return None

    def normal(self, point):
        return (point - self.centre).unit()


class Plane(Shape):
    def __init__(self, up, height, material):
        super().__init__(material)
        self.up = up
        self.height = height

    def distance(self, ray):
        slope = self.up.dot(ray.direction)
        if abs(slope) < EPSILON:
            return None
        distance = (self.height - self.up.dot(ray.origin)) / slope
        return distance if distance > EPSILON else None

    def normal(self, point):
        return self.up


class Triangle(Shape):
    def __init__(self, a, b, c, material):
        super().__init__(material)
        self.corner = a
        self.edges = (b - a, c - a)

    def distance(self, ray):
        first, second = self.edges
        across = ray.direction.cross(second)
        determinant = first.dot(across)
        if -EPSILON < determinant < EPSILON:
            return None
        offset = ray.origin - self.corner
        u = offset.dot(across) / determinant
        if not 0.0 <= u <= 1.0:
            return None
        turned = offset.cross(first)
        v = ray.direction.dot(turned) / determinant
        distance = second.dot(turned) / determinant
        return distance if v >= 0.0 and u + v <= 1.0 and distance > EPSILON else None

    def normal(self, point):
        return self.edges[0].cross(self.edges[1]).unit()


class Scene:
    def __init__(self, shapes, lights):
        self.shapes = shapes
        self.lights = lights

    def nearest(self, ray):
        best = None
        for shape in self.shapes:
            distance = shape.distance(ray)
            if distance is not None and (best is None or distance < best.distance):
                best = Hit(distance, shape)
        return best

    def lit(self, point, normal, ray, material):
        colour = material.colour_at(point)
        total = colour * 0.05
        for position, tint in self.lights:
            towards = (position - point).unit()
            facing = normal.dot(towards)
            if facing <= 0 or self.nearest(Ray(point, towards)):
                continue
            glint = max(0.0, towards.dot(ray.direction.reflected(normal))) ** material.shine
            total += tint * (colour * facing + WHITE * glint)
        return total

    def trace(self, ray, depth=3):
        hit = self.nearest(ray)
        if hit is None:
            return Vector(0.2, 0.3, 0.5) * (1.0 - 0.5 * ray.direction.y)
        point, material = ray.at(hit.distance), hit.shape.material
        normal = hit.shape.normal(point)
        entering = normal.dot(ray.direction) < 0
        if not entering:
            normal = -normal
        colour = self.lit(point, normal, ray, material)
        if depth and material.mirror:
            colour += material.mirror * self.trace(Ray(point, ray.direction.reflected(normal)), depth - 1)
        if depth and material.glass:
            ratio = 1 / 1.4 if entering else 1.4
            cosine = -normal.dot(ray.direction)
            remainder = 1.0 - ratio * ratio * (1.0 - cosine * cosine)
            if remainder > 0:
                bent = ray.direction * ratio + normal * (ratio * cosine - math.sqrt(remainder))
                colour += material.glass * self.trace(Ray(point, bent), depth - 1)
        return colour


def render(scene, eye, width, height):
    forward = (Vector(0.0, 0.8, 0.0) - eye).unit()
    right = Vector(0.0, 1.0, 0.0).cross(forward).unit()
    up = forward.cross(right)
    image = bytearray()
    for row in range(height):
        for column in range(width):
            direction = forward + right * ((column - width / 2) / height) + up * ((height / 2 - row) / height)
            image.extend(min(255, int(channel * 255)) for channel in scene.trace(Ray(eye, direction.unit())))
    return image


def run():
    shapes = [Plane(Vector(0.0, 1.0, 0.0), 0.0, Checkered(WHITE, mirror=0.2))]
    for i in range(6):
        material = Material(Vector(i / 6, 1 - i / 6, 0.4), mirror=0.3 * (i % 2), glass=0.7 * (i % 3 == 0))
        shapes.append(Sphere(Vector(i * 1.3 - 3.2, 0.6, (i % 3) * 0.9), 0.6, material))
    shapes.append(Triangle(Vector(-2.0, 0.0, 3.0), Vector(2.0, 0.0, 3.5), Vector(0.0, 3.0, 3.0), Material(WHITE * 0.3, mirror=0.6)))
    lights = [Light(Vector(-5.0, 6.0, -4.0), WHITE * 0.7), Light(Vector(4.0, 5.0, -6.0), Vector(0.4, 0.4, 0.2))]
    return sum(render(Scene(shapes, lights), Vector(0.3, 2.2, -6.0), 200, 140)) // 100


start = time.time()
result = run()
print(result)
print(time.time() - start)
