# Run this. Then open Step, Classes
# or Why to see how it worked.

class Greeter:
    def greet(self, name: str) -> str:
        return f"Hello, {name}"


class Cheerful(Greeter):
    def greet(self, name: str) -> str:
        return super().greet(name) + "!"


names = ["Ada", "Grace"]
guests = names
guests.append("world")

for name in names:
    print(Cheerful().greet(name))
