class Polite:
    def __get__(self, instance: object, owner: type) -> str:
        return "the descriptor"


class Firm(Polite):
    def __set__(self, instance: object, value: object) -> None:
        raise AttributeError("read-only")


class Box:
    polite = Polite()
    firm = Firm()


box = Box()
vars(box).update(polite="the instance", firm="the instance")
print("polite:", box.polite)
print("firm:", box.firm)
