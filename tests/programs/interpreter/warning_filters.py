import warnings


def library():
    warnings.warn("old", DeprecationWarning, stacklevel=2)


for action in "default always once module ignore error".split():
    with warnings.catch_warnings(record=True) as log:
        warnings.simplefilter(action)
        try:
            for _ in range(2):
                library()
                library()
        except DeprecationWarning as error:
            print(repr(error))
    print(action, [entry.lineno for entry in log])

with warnings.catch_warnings(action="error"):
    try:
        compile("1 is 1", "text", "eval")
    except SyntaxError as error:
        print(error.msg)
