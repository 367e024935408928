class Bell:
    def ring(self) -> str:
        return "ding"


bell = Bell()
plain = Bell.ring
bound = bell.ring

print(type(plain).__name__, type(bound).__name__)
print(bound.__self__ is bell, bound.__func__ is plain)
print(bound(), plain(bell))
print(bell.ring is bell.ring)
