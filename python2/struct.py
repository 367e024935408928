"""Converts between Python values and C structs held in strings."""

from _struct import Struct, calcsize, error, pack, pack_into, unpack, unpack_from

__all__ = ["Struct", "calcsize", "error", "pack", "pack_into", "unpack", "unpack_from"]
