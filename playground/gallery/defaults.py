def add(item: str, basket: list[str] = []) -> list[str]:
    basket.append(item)
    return basket


first = add("tea")
second = add("jam")
print(second)
print(first is second is add.__defaults__[0])
