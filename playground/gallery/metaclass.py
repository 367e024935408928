class Meta(type):
    def describe(cls) -> str:
        return f"the class {cls.__name__}"


class Thing(metaclass=Meta):
    pass


print(Thing.describe())
print(Thing().describe())
