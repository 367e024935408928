class Base:
    def size(self) -> int:
        return 1


class Box(Base):
    def size(self) -> int:
        return super(self.__class__, self).size()


class Crate(Box):
    pass


print(Box().size())
print(Crate().size())
