"""Joining strings piece by piece."""


class StringBuilder:
    def __init__(self) -> None:
        self.pieces = []

    def append(self, piece: str) -> None:
        self.pieces.append(str(piece))

    def build(self) -> str:
        return "".join(self.pieces)


class UnicodeBuilder(StringBuilder):
    def append(self, piece: unicode) -> None:
        self.pieces.append(unicode(piece))

    def build(self) -> unicode:
        return unicode().join(self.pieces)
