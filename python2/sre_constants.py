"""The exception of the module re."""


class error(Exception):
    """A faulty pattern or replacement."""
