"""The document type declaration: entities, default attributes, and the events that report them."""

import re
from collections.abc import Iterator

from . import model
from ._syntax import LITERAL, NAME, PREDEFINED, REFERENCE, SPACE, Fault, Incomplete, character, unify_newlines

_WORD: re.Pattern[str] = re.compile(f"{SPACE}+|{LITERAL}|[^ \t\r\n\"'<>\\[()|,?*+]+|[>\\[()|,?*+]")
_PARAMETER: re.Pattern[str] = re.compile(f"%({NAME});")
_QUANTIFIERS: dict[str, int] = {"?": model.XML_CQUANT_OPT, "*": model.XML_CQUANT_REP, "+": model.XML_CQUANT_PLUS}

# Entities may expand to this many characters, or to this multiple of the document if that is more.
_FREE_EXPANSION: int = 8 << 20
_MAX_AMPLIFICATION: int = 100

type Model = tuple[int, int, str | None, tuple[Model, ...]]


class Words:
    """The words of one declaration, after its keyword and up to the `>` or `[` that ends it."""

    def __init__(self, text: str, start: int) -> None:
        self.all: list[str] = []
        self._left: list[tuple[str, int]] = []
        self.end = start
        while not self.all or self.all[-1] not in ">[":
            word = _WORD.match(text, self.end)
            if word is None:
                raise Fault("INVALID_TOKEN", self.end) if text.startswith("<", self.end) else Incomplete()
            self.all.append(word[0])
            if not word[0].isspace():
                self._left.append((word[0], self.end))
            self.end = word.end()
        self._left.reverse()

    def peek(self) -> str:
        return self._left[-1][0]

    def accept(self, *choices: str) -> str | None:
        return self._left.pop()[0] if self.peek() in choices else None

    def expect(self, pattern: str) -> str:
        word, position = self._left.pop()
        if not re.fullmatch(pattern, word):
            raise Fault("SYNTAX", position)
        return word

    def literal(self) -> str:
        return unify_newlines(self.expect(LITERAL)[1:-1])

    def identifiers(self, needs_system: bool = True) -> tuple[str | None, str | None]:
        """The system and the public identifier."""
        keyword = self.accept("SYSTEM", "PUBLIC")
        public = " ".join(self.literal().split()) if keyword == "PUBLIC" else None
        has_system = keyword is not None and (needs_system or self.peek() != ">")
        return self.literal() if has_system else None, public

    def content_model(self) -> Model:
        if not self.accept("("):
            name = self.expect(NAME)
            return model.XML_CTYPE_NAME, _QUANTIFIERS.get(self.accept(*"?*+"), 0), name, ()
        is_mixed = self.accept("#PCDATA")
        parts = [] if is_mixed else [self.content_model()]
        separator = self.peek() if self.peek() in "|," else ","
        while self.accept(separator):
            parts.append(self.content_model())
        self.expect(r"\)")
        kind = model.XML_CTYPE_MIXED if is_mixed else model.XML_CTYPE_SEQ if separator == "," else model.XML_CTYPE_CHOICE
        return kind, _QUANTIFIERS.get(self.accept(*"?*+"), 0), None, tuple(parts)


class Entity:
    def __init__(self, value: str | None, system: str | None, public: str | None, notation: str | None) -> None:
        self.value, self.system, self.public, self.notation = value, system, public, notation
        self.is_open = False


def _replace_character(reference: re.Match[str]) -> str:
    return character(reference[1]) if reference[1][0] == "#" else reference[0]


class Doctype:
    """What has been declared. Each method for a declaration yields its events: a handler's name and arguments."""

    def __init__(self) -> None:
        self.entities: dict[str, Entity] = {}
        self.parameters: dict[str, Entity] = {}
        self.attributes: dict[str, dict[str, tuple[bool, str | None]]] = {}
        self.is_standalone = False
        self.has_outside_part = False
        self.document_size = 0
        self._expanded = 0

    @property
    def is_complete(self) -> bool:
        """Whether an entity that is not declared here is an error."""
        return self.is_standalone or not self.has_outside_part

    def open(self, entity: Entity) -> None:
        if entity.is_open:
            raise Fault("RECURSIVE_ENTITY_REF")
        self._expanded += len(entity.value or "")
        if self._expanded > max(_FREE_EXPANSION, _MAX_AMPLIFICATION * self.document_size):
            raise Fault("AMPLIFICATION_LIMIT_BREACH")
        entity.is_open = True

    def attribute_value(self, raw: str) -> str:
        value = unify_newlines(raw).replace("\n", " ").replace("\t", " ")
        if "&" not in value:
            return value
        if "&" in REFERENCE.sub("", value) or "<" in value:
            raise Fault("INVALID_TOKEN")
        return REFERENCE.sub(self._expand_in_attribute, value)

    def _expand_in_attribute(self, reference: re.Match[str]) -> str:
        name = reference[1]
        if name[0] == "#" or name in PREDEFINED:
            return PREDEFINED.get(name) or character(name)
        entity = self.entities.get(name)
        if entity is None:
            if self.is_complete:
                raise Fault("UNDEFINED_ENTITY")
            return ""
        if entity.value is None:
            raise Fault("BINARY_ENTITY_REF" if entity.notation else "ATTRIBUTE_EXTERNAL_ENTITY_REF")
        self.open(entity)
        value = self.attribute_value(entity.value)
        entity.is_open = False
        return value

    def declare(self, keyword: str, words: Words, base: str | None) -> list[tuple]:
        reader = {"ENTITY": self._entity, "ATTLIST": self._list, "ELEMENT": self._element, "NOTATION": self._notation}
        events = list(reader[keyword](words, base))
        words.expect(">")
        return events

    def _entity(self, words: Words, base: str | None) -> Iterator[tuple]:
        is_parameter = int(words.accept("%") is not None)
        name = words.expect(NAME)
        system, public = words.identifiers()
        value = words.literal() if system is None else None
        if value is not None and _PARAMETER.search(value):
            raise Fault("PARAM_ENTITY_REF")
        value = value and REFERENCE.sub(_replace_character, value)
        notation = words.expect(NAME) if system is not None and words.accept("NDATA") else None
        table = self.parameters if is_parameter else self.entities
        if name not in table and (is_parameter or name not in PREDEFINED):
            table[name] = Entity(value, system, public, notation)
            if notation:
                yield "UnparsedEntityDeclHandler", name, base, system, public, notation
            yield "EntityDeclHandler", name, is_parameter, value, base, system, public, notation

    def _list(self, words: Words, base: str | None) -> Iterator[tuple]:
        element = words.expect(NAME)
        while words.peek() != ">":
            name = words.expect(NAME)
            kind = "" if words.peek() == "(" else words.expect("CDATA|ID|IDREFS?|ENTITY|ENTITIES|NMTOKENS?|NOTATION")
            while kind in ("", "NOTATION") or "(" in kind and kind[-1] != ")":
                kind += words.expect("[^>\\[]+")
            rule = words.accept("#REQUIRED", "#IMPLIED", "#FIXED")
            default = self.attribute_value(words.literal()) if rule in (None, "#FIXED") else None
            self.attributes.setdefault(element, {}).setdefault(name, (kind == "CDATA", default))
            yield "AttlistDeclHandler", element, name, kind, default, int(rule in ("#REQUIRED", "#FIXED"))

    def _element(self, words: Words, base: str | None) -> Iterator[tuple]:
        name = words.expect(NAME)
        kind = {"EMPTY": model.XML_CTYPE_EMPTY, "ANY": model.XML_CTYPE_ANY}.get(words.accept("EMPTY", "ANY"))
        yield "ElementDeclHandler", name, (kind, 0, None, ()) if kind else words.content_model()

    def _notation(self, words: Words, base: str | None) -> Iterator[tuple]:
        yield "NotationDeclHandler", words.expect(NAME), base, *words.identifiers(needs_system=False)
