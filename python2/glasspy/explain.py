"""Perform an operation, and tell what the interpreter did."""

from _explain import *  # noqa: F403
