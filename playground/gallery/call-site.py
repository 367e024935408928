from glasspy import explain


def f(*args: object, **kwargs: object) -> None:
    print(args, kwargs, "from", explain.call_site().text)


f()
f(**{})
f(*[])
