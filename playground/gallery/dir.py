class Meta(type):
    on_metaclass = 1


class Thing(metaclass=Meta):
    on_class = 2


thing = Thing()
thing.on_instance = 3

for each in thing, Thing, Meta:
    print([name for name in dir(each) if name.startswith("on_")])

print(Thing.on_metaclass)
