"""The little of PyPy's own module that its version of the library needs."""
