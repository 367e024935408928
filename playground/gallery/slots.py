class Point:
    __slots__ = ("x", "y")


class Labelled(Point):
    pass


for point in Point(), Labelled():
    point.x = 1
    try:
        point.label = "start"
        print(vars(point))
    except AttributeError as error:
        print(error)
