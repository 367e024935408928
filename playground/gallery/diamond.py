class Base:
    def save(self) -> list[str]:
        return ["Base"]

class Logged(Base):
    def save(self) -> list[str]:
        return ["Logged", *super().save()]

class Cached(Base):
    def save(self) -> list[str]:
        return ["Cached", *super().save()]

class Store(Logged, Cached):
    pass

print(Store().save())
print(Logged().save())
