"""Reads a document token by token, and calls the handlers that a subclass holds.

Each `_read_*` method takes the text and a token's start, and returns the token's end.
It reports nothing until the token is whole, so a token that is cut short can be read again.
"""

import re

from . import _syntax as syntax
from ._doctype import Doctype, Entity, Words
from ._syntax import Fault, Incomplete, stuck, unify_newlines

_XML_NAMESPACE: str = "http://www.w3.org/XML/1998/namespace"
_DECLARATION: re.Pattern[str] = re.compile(
    r"""(?:\s+version\s*=\s*(["'])([-\w.]+)\1)?(?:\s+encoding\s*=\s*(["'])([A-Za-z][-\w.]*)\3)?"""
    r"""(?:\s+standalone\s*=\s*(["'])(yes|no)\5)?\s*""",
    re.ASCII,
)
_KEYWORD: re.Pattern[str] = re.compile(r"<!(\[?[A-Z]*\[?|-)")

PROLOG, SUBSET, CONTENT, EPILOG = range(4)


class Reader:
    def __init__(self, separator: str | None) -> None:
        self._separator = separator
        self._doctype = Doctype()
        self._phase = PROLOG
        self._is_at_start = True
        # An external entity has no root element, or if it is part of a DTD no brackets.
        self._is_fragment = False
        self._external_subset: Entity | None = None
        self._has_doctype = False
        self._reads_parameters = False
        self._base: str | None = None
        self._namespaces: dict[str | None, str | None] = {"xml": _XML_NAMESPACE}
        # For each open element: its name as written and as reported, and the bindings that it hides.
        self._open: list[tuple[str, str, list[tuple[str | None, str | None]]]] = []
        self._floor = 0
        self._pending_text: list[str] = []
        self._pending_size = 0

    def _flush(self) -> None:
        if self._pending_text:
            text = "".join(self._pending_text)
            self._pending_text, self._pending_size = [], 0
            if self.CharacterDataHandler is not None:
                self.CharacterDataHandler(text)

    def _report(self, name: str, *args: object) -> bool:
        handler = getattr(self, name)
        if handler is not None:
            self._flush()
            handler(*args)
        return handler is not None

    def _default(self, raw: str) -> None:
        self._report("DefaultHandlerExpand", raw) or self._report("DefaultHandler", raw)

    def _characters(self, text: str, raw: str) -> None:
        if self.CharacterDataHandler is None:
            return self._default(raw)
        for piece in (text,) if self._buffers and len(text) < self._buffer_size else syntax.LINES.findall(text):
            if self._pending_size + len(piece) > self._buffer_size:
                self._flush()
            self._pending_text.append(piece)
            self._pending_size += len(piece)
            if not self._buffers:
                self._flush()

    def _read_token(self, text: str, start: int, is_final: bool) -> int:
        if text[start] != "<":
            if self._phase != CONTENT:
                return self._read_between(text, start)
            return self._read_reference(text, start) if text[start] == "&" else self._read_text(text, start, is_final)
        second = text[start + 1 : start + 2]
        if second == "?":
            return self._read_instruction(text, start)
        if second == "!":
            return self._read_comment(text, start) if text.startswith("--", start + 2) else self._read_keyword(text, start)
        if second == "":
            raise Incomplete
        if self._phase == CONTENT and second == "/":
            return self._read_end_tag(text, start)
        if self._phase in (EPILOG, SUBSET) and second != "/":
            raise Fault("SYNTAX" if self._phase == SUBSET else "JUNK_AFTER_DOC_ELEMENT")
        return self._read_start_tag(text, start)

    def _read_text(self, text: str, start: int, is_final: bool) -> int:
        raw = syntax.TEXT.match(text, start)[0]
        if "]]>" in raw:
            raise Fault("INVALID_TOKEN", start + raw.index("]]>") + 2)
        if start + len(raw) == len(text) and not is_final:
            raw = raw.rstrip("]") if raw[-1] == "]" else raw.removesuffix("\r")
            if not raw:
                raise Incomplete
        self._characters(unify_newlines(raw), raw)
        return start + len(raw)

    def _read_between(self, text: str, start: int) -> int:
        """Reads what is not markup, outside the root element."""
        end = syntax.BLANKS.match(text, start).end()
        if end > start:
            if end == len(text) and text[-1] == "\r" and not self._is_finishing:
                raise Incomplete
            self._default(text[start:end])
            return end
        if self._phase == SUBSET and text[start] == "%":
            return self._read_parameter(text, start)
        if self._phase == SUBSET and text[start] == "]" and not self._is_fragment:
            end = syntax.BLANKS.match(text, start + 1).end()
            if not text.startswith(">", end):
                raise stuck(text, end)
            self._end_doctype("]", ">")
            return end + 1
        word = syntax.TAG_NAME.match(text, start)
        end = word.end() if word else start + text[start].isdigit()
        if end == start or text[end : end + 1] not in " \t\r\n>0123456789":
            raise Fault("INVALID_TOKEN", end)
        raise Fault("JUNK_AFTER_DOC_ELEMENT" if self._phase == EPILOG else "SYNTAX")

    def _read_comment(self, text: str, start: int) -> int:
        end = text.find("--", start + 4)
        if end < 0 or not text.startswith(">", end + 2):
            raise Incomplete if end < 0 else stuck(text, end + 2)
        self._report("CommentHandler", unify_newlines(text[start + 4 : end])) or self._default(text[start : end + 3])
        return end + 3

    def _read_name(self, text: str, start: int) -> str:
        name = syntax.TAG_NAME.match(text, start)
        if name is None:
            raise stuck(text, start)
        syntax.check_name(name[0], start)
        return name[0]

    def _read_instruction(self, text: str, start: int) -> int:
        target = self._read_name(text, start + 2)
        after = start + 2 + len(target)
        end = text.find("?>", after)
        if end < 0:
            raise Incomplete
        if end > after and text[after] not in " \t\r\n" or target.lower() == "xml" != target:
            raise Fault("INVALID_TOKEN", after)
        if target != "xml":
            event = "ProcessingInstructionHandler", target, unify_newlines(text[after:end]).lstrip(" \t\n")
        elif not self._is_at_start:
            raise Fault("JUNK_AFTER_DOC_ELEMENT" if self._phase == EPILOG else "MISPLACED_XML_PI")
        else:
            parts = _DECLARATION.match(text, after, end)
            if parts.end() < end or parts[4 if self._is_fragment else 2] is None:
                raise Fault("TEXT_DECL" if self._is_fragment else "XML_DECL", parts.end())
            self._doctype.is_standalone |= parts[6] == "yes"
            event = "XmlDeclHandler", parts[2], parts[4], {"yes": 1, "no": 0, None: -1}[parts[6]]
        self._report(*event) or self._default(text[start : end + 2])
        return end + 2

    def _read_keyword(self, text: str, start: int) -> int:
        opening = _KEYWORD.match(text, start)
        keyword, after = opening[1], opening.end()
        if self._phase == CONTENT and keyword == "[CDATA[":
            return self._read_cdata(text, after)
        if text[start + 2 :] == "-" or after == len(text):
            raise Incomplete
        if self._phase == PROLOG and keyword == "DOCTYPE" and not self._has_doctype:
            return self._read_doctype(Words(text, after))
        if self._phase != SUBSET or keyword not in ("ENTITY", "ATTLIST", "ELEMENT", "NOTATION"):
            if self._phase == CONTENT:
                raise Fault("INVALID_TOKEN", start + 2)
            raise Fault("JUNK_AFTER_DOC_ELEMENT" if self._phase == EPILOG else "SYNTAX")
        words = Words(text, after)
        events = self._doctype.declare(keyword, words, self._base)
        if keyword == "ENTITY":
            is_reported = any(self._report(*event) for event in events)
        else:
            is_reported = any([self._report(*event) for event in events])
        for word in () if is_reported else (opening[0], *words.all):
            self._default(word)
        return words.end

    def _read_cdata(self, text: str, start: int) -> int:
        end = text.find("]]>", start)
        if end < 0:
            raise Incomplete("UNCLOSED_CDATA_SECTION", len(text))
        self._report("StartCdataSectionHandler") or self._default("<![CDATA[")
        if end > start:
            self._characters(unify_newlines(text[start:end]), text[start:end])
        self._report("EndCdataSectionHandler") or self._default("]]>")
        return end + 3

    def _read_doctype(self, words: Words) -> int:
        name = words.expect(syntax.NAME)
        system, public = words.identifiers()
        has_subset = words.expect("[>\\[]") == "["
        self._has_doctype, self._phase = True, SUBSET
        # Expat reports the declaration from its last word.
        self._position = words.end - 1
        if system is not None:
            self._external_subset = Entity(None, system, public, None)
            self._note_outside_part()
        if not self._report("StartDoctypeDeclHandler", name, system, public, int(has_subset)):
            for word in "<!DOCTYPE", *words.all[: None if has_subset else -1]:
                self._default(word)
        if not has_subset:
            self._end_doctype(">")
        return words.end

    def _note_outside_part(self) -> None:
        self._doctype.has_outside_part = True
        if self.NotStandaloneHandler is not None and not self._doctype.is_standalone and not self.NotStandaloneHandler():
            raise Fault("NOT_STANDALONE")

    def _end_doctype(self, *words: str) -> None:
        self._phase = PROLOG
        if self._external_subset is not None and self._reads_parameters:
            self._include(None, self._external_subset)
        self._external_subset = None
        if not self._report("EndDoctypeDeclHandler") and self.StartDoctypeDeclHandler is None:
            for word in words:
                self._default(word)

    def _read_parameter(self, text: str, start: int) -> int:
        name = self._read_name(text, start + 1)
        end = start + 1 + len(name)
        if not text.startswith(";", end):
            raise stuck(text, end)
        self._note_outside_part()
        entity = self._doctype.parameters.get(name) if self._reads_parameters else None
        if entity is None:
            self._reads_parameters and self._report("SkippedEntityHandler", name, 1) or self._default(f"%{name};")
        else:
            self._include(None, entity)
        return end + 1

    def _read_reference(self, text: str, start: int) -> int:
        reference = syntax.REFERENCE.match(text, start)
        if reference is None:
            raise stuck(text, syntax.REFERENCE_PREFIX.match(text, start).end())
        raw, name = reference.group(0, 1)
        entity = self._doctype.entities.get(name)
        if name[0] == "#" or name in syntax.PREDEFINED:
            self._characters(syntax.PREDEFINED.get(name) or syntax.character(name), raw)
        elif entity is None and self._doctype.is_complete:
            raise Fault("UNDEFINED_ENTITY")
        elif entity is not None and entity.notation:
            raise Fault("BINARY_ENTITY_REF")
        elif entity is None or entity.value is not None and self.DefaultHandler is not None:
            self._report("SkippedEntityHandler", name, 0) or self._default(raw)
        elif not self._include(name, entity):
            self._default(raw)
        return reference.end()

    def _include(self, context: str | None, entity: Entity) -> bool:
        """Reads an entity in place. An external one is for the program's handler to fetch, if it has one."""
        if entity.value is None and self.ExternalEntityRefHandler is None:
            return False
        self._doctype.open(entity)
        if entity.value is not None:
            self._read_replacement(entity.value)
        else:
            self._flush()
            if not self.ExternalEntityRefHandler(context, self._base, entity.system, entity.public):
                raise Fault("EXTERNAL_ENTITY_HANDLING")
        entity.is_open = False
        return True

    def _read_replacement(self, text: str) -> None:
        outer_floor, self._floor = self._floor, len(self._open)
        position = 0
        try:
            while position < len(text):
                position = self._read_token(text, position, True)
        except Fault as fault:
            raise Fault(fault.name) from None
        if len(self._open) > self._floor:
            raise Fault("ASYNC_ENTITY")
        self._floor = outer_floor

    def _read_start_tag(self, text: str, start: int) -> int:
        name = self._read_name(text, start + 1)
        position = start + 1 + len(name)
        written: dict[str, str] = {}
        while (closing := syntax.TAG_END.match(text, position)) is None:
            attribute = syntax.ATTRIBUTE.match(text, position)
            if attribute is None:
                raise stuck(text, syntax.ATTRIBUTE_PREFIX.match(text, position).end())
            key, literal = attribute.groups()
            syntax.check_name(key, attribute.start(1))
            if key in written:
                raise Fault("DUPLICATE_ATTRIBUTE", attribute.start(1))
            written[key] = literal[1:-1]
            position = attribute.end()
        if self._phase == PROLOG and self._external_subset is not None:
            self._include(None, self._external_subset)
        self._phase = CONTENT
        is_reported = self._start_element(name, written)
        if closing[1]:
            if self.EndElementHandler is not None and text is self._input.text:
                self._position = closing.end()
            is_reported |= self._end_element()
        if not is_reported:
            self._default(text[start : closing.end()])
        return closing.end()

    def _start_element(self, name: str, written: dict[str, str]) -> bool:
        attributes = {key: self._doctype.attribute_value(raw) for key, raw in written.items()}
        for key, (is_text, default) in self._doctype.attributes.get(name, {}).items():
            if key in attributes and not is_text:
                attributes[key] = " ".join(filter(None, attributes[key].split(" ")))
            elif default is not None and not self.specified_attributes:
                attributes.setdefault(key, default)
        reported, hidden = name, []
        if self._separator is not None:
            for key in [key for key in attributes if key == "xmlns" or key.startswith("xmlns:")]:
                hidden.append(self._bind(key[6:] or None, attributes.pop(key) or None))
            reported, count = self._qualify(name, self._namespaces.get(None)), len(attributes)
            attributes = {self._qualify(key, None): value for key, value in attributes.items()}
            if len(attributes) < count:
                raise Fault("DUPLICATE_ATTRIBUTE")
        if self.intern is not None:
            reported = self.intern.setdefault(reported, reported)
        self._open.append((name, reported, hidden))
        listed = [part for pair in attributes.items() for part in pair] if self.ordered_attributes else attributes
        return self._report("StartElementHandler", reported, listed)

    def _bind(self, prefix: str | None, uri: str | None) -> tuple[str | None, str | None]:
        if prefix is not None and uri is None:
            raise Fault("UNDECLARING_PREFIX")
        if prefix == "xmlns":
            raise Fault("RESERVED_PREFIX_XMLNS")
        if (prefix == "xml") != (uri == _XML_NAMESPACE):
            raise Fault("RESERVED_PREFIX_XML" if prefix == "xml" else "RESERVED_NAMESPACE_URI")
        if uri and self._separator and self._separator in ' }{"<>\\^`|' and self._separator in uri:
            raise Fault("SYNTAX")
        hidden = prefix, self._namespaces.get(prefix)
        self._namespaces[prefix] = uri
        self._report("StartNamespaceDeclHandler", prefix, uri)
        return hidden

    def _qualify(self, name: str, default: str | None) -> str:
        prefix, colon, local = name.rpartition(":")
        if colon and (not prefix or not local or ":" in prefix):
            raise Fault("INVALID_TOKEN")
        uri = self._namespaces.get(prefix) if colon else default
        if uri is None and colon:
            raise Fault("UNBOUND_PREFIX")
        if uri is None:
            return name
        return self._separator.join((uri, local, prefix) if colon and self.namespace_prefixes else (uri, local))

    def _read_end_tag(self, text: str, start: int) -> int:
        name = self._read_name(text, start + 2)
        end = syntax.BLANKS.match(text, start + 2 + len(name)).end()
        if not text.startswith(">", end):
            raise stuck(text, end)
        if len(self._open) == self._floor:
            raise Fault("ASYNC_ENTITY")
        if name != self._open[-1][0]:
            raise Fault("TAG_MISMATCH", start + 2)
        self._end_element() or self._default(text[start : end + 1])
        return end + 1

    def _end_element(self) -> bool:
        _, reported, hidden = self._open.pop()
        is_reported = self._report("EndElementHandler", reported)
        for prefix, uri in reversed(hidden):
            self._namespaces[prefix] = uri
            self._report("EndNamespaceDeclHandler", prefix)
        if not self._open and not self._is_fragment:
            self._phase = EPILOG
        return is_reported
