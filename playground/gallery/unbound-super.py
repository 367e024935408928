class Base:
    colour = "red"


class Child(Base):
    colour = "blue"


Child.parent = super(Child)

try:
    print(super(Child).colour)
except AttributeError as error:
    print(error)

print(Child().parent.colour)
