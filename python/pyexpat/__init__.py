"""A streaming XML parser with Expat's interface, events and errors."""

from operator import index as _index

from . import errors, model as model
from ._doctype import Entity as _Entity
from ._input import Input as _Input
from ._reader import CONTENT as _CONTENT, EPILOG as _EPILOG, SUBSET as _SUBSET, Reader as _Reader
from ._syntax import Fault as _Fault, Incomplete as _Incomplete

# The last release whose interface is all here. Later ones add settings for Expat's own buffers.
EXPAT_VERSION: str = "expat_2.5.0"
version_info: tuple[int, int, int] = (2, 5, 0)
native_encoding: str = "UTF-8"
features: list[tuple[str, int]] = [("XML_DTD", 0), ("XML_NS", 0)]
XML_PARAM_ENTITY_PARSING_NEVER, XML_PARAM_ENTITY_PARSING_UNLESS_STANDALONE, XML_PARAM_ENTITY_PARSING_ALWAYS = range(3)

_HANDLERS: list[str] = [
    event + "Handler"
    for event in (
        "StartElement EndElement ProcessingInstruction CharacterData UnparsedEntityDecl NotationDecl Comment "
        "StartNamespaceDecl EndNamespaceDecl StartCdataSection EndCdataSection Default NotStandalone EntityDecl "
        "ExternalEntityRef StartDoctypeDecl EndDoctypeDecl XmlDecl ElementDecl AttlistDecl SkippedEntity"
    ).split()
] + ["DefaultHandlerExpand"]


class ExpatError(Exception):
    """A document is not well-formed."""

    __module__ = "xml.parsers.expat"


error: type[ExpatError] = ExpatError


def _flag(name: str) -> property:
    return property(lambda parser: getattr(parser, name), lambda parser, value: setattr(parser, name, bool(value)))


class XMLParserType(_Reader):
    """Calls its handlers as it is fed a document."""

    def __init__(self, encoding: str | None, separator: str | None, intern: dict[str, str] | None) -> None:
        super().__init__(separator)
        for name in _HANDLERS:
            setattr(self, name, None)
        self.intern = intern
        self.ErrorCode = 0
        self._input = _Input(encoding)
        self._position = 0
        self._is_finishing = False
        # A long token is read again only once the text has doubled, so that small pieces cost linear time.
        self._retry_size = 0
        self._defers = True
        self._buffer_size = 8192
        self._buffers = self._is_ordered = self._omits_defaults = self._keeps_prefixes = False

    ordered_attributes = _flag("_is_ordered")
    specified_attributes = _flag("_omits_defaults")
    namespace_prefixes = _flag("_keeps_prefixes")
    buffer_used = property(lambda self: self._pending_size)
    CurrentLineNumber = ErrorLineNumber = property(lambda self: self._input.locate(self._position)[0])
    CurrentColumnNumber = ErrorColumnNumber = property(lambda self: self._input.locate(self._position)[1])
    CurrentByteIndex = ErrorByteIndex = property(lambda self: self._input.locate(self._position)[2])

    @property
    def buffer_text(self) -> bool:
        return self._buffers

    @buffer_text.setter
    def buffer_text(self, value: object) -> None:
        if not value:
            self._flush()
        self._buffers = bool(value)

    @property
    def buffer_size(self) -> int:
        return self._buffer_size

    @buffer_size.setter
    def buffer_size(self, size: int) -> None:
        if not isinstance(size, int):
            raise TypeError("buffer_size must be an integer")
        if not 0 < size < 2**31:
            raise ValueError("buffer_size must be greater than zero" if size <= 0 else "buffer_size is too large")
        if size != self._buffer_size:
            self._flush()
        self._buffer_size = size

    def Parse(self, data: str | bytes, isfinal: bool = False, /) -> int:
        """Parse the next piece of the document."""
        try:
            if self.ErrorCode == 0:
                self._parse(data, bool(isfinal))
                self._flush()
                return 1
        except _Fault as fault:
            self.ErrorCode = errors.codes[getattr(errors, "XML_ERROR_" + fault.name)]
            self._position = self._position if fault.position is None else fault.position
        line, column, _ = self._input.locate(self._position)
        failure = ExpatError(f"{ErrorString(self.ErrorCode)}: line {line}, column {column}")
        failure.code, failure.lineno, failure.offset = self.ErrorCode, line, column
        raise failure

    def _parse(self, data: str | bytes, is_final: bool) -> None:
        if self._is_finishing:
            raise _Fault("FINISHED")
        source = self._input
        source.feed(data, is_final)
        text = source.text
        self._is_finishing = is_final = is_final or source.is_blocked
        if not self._is_fragment:
            self._doctype.document_size = source.size
        if self._defers and len(text) < self._retry_size and not is_final:
            return
        try:
            while self._position < len(text):
                self._position = self._read_token(text, self._position, is_final)
                self._is_at_start = False
        except _Incomplete:
            if is_final and not source.is_blocked:
                raise
        if source.is_blocked:
            raise _Fault("INVALID_TOKEN", len(text))
        source.consume(self._position)
        self._position = 0
        self._retry_size = 2 * len(source.text) if len(source.text) > 4096 else 0
        if is_final and (self._open if self._is_fragment else self._phase != _EPILOG):
            raise _Fault("ASYNC_ENTITY" if self._is_fragment else "NO_ELEMENTS")

    def ParseFile(self, file: object, /) -> int:
        """Parse a whole binary file."""
        if not hasattr(file, "read"):
            raise TypeError("argument must have 'read' attribute")
        while True:
            data = file.read(2048)
            if not isinstance(data, (bytes, bytearray)):
                raise TypeError(f"read() did not return a bytes object (type={type(data).__name__})")
            self.Parse(data, not data)
            if not data:
                return 1

    def ExternalEntityParserCreate(self, context: str | None, encoding: str | None = None, /) -> XMLParserType:
        """Make a parser for the entity that ExternalEntityRefHandler was told of."""
        child = XMLParserType(encoding, self._separator, self.intern)
        shared = "_doctype _reads_parameters _buffers _buffer_size _is_ordered _omits_defaults _keeps_prefixes"
        for name in *_HANDLERS, *shared.split():
            setattr(child, name, getattr(self, name))
        child._namespaces = dict(self._namespaces)
        child._is_fragment, child._phase = True, _SUBSET if context is None else _CONTENT
        return child

    def SetBase(self, base: str, /) -> None:
        """Set the base of relative system identifiers."""
        self._base = base

    def GetBase(self) -> str | None:
        """Return the base of relative system identifiers."""
        return self._base

    def GetInputContext(self) -> bytes | None:
        """Return the input from the current event on."""
        return self._input.text[self._position :].encode(self._input.encoding) if self._input.text else None

    def SetParamEntityParsing(self, flag: int, /) -> int:
        """Choose whether parameter entities and the external subset are read."""
        self._reads_parameters = _index(flag) != XML_PARAM_ENTITY_PARSING_NEVER
        return 1

    def UseForeignDTD(self, flag: bool = True, /) -> None:
        """Ask ExternalEntityRefHandler for a DTD even if the document names none."""
        self._external_subset = _Entity(None, None, None, None) if flag else None
        self._doctype.has_outside_part = bool(flag)

    def SetReparseDeferralEnabled(self, flag: bool, /) -> None:
        """Choose whether a long unfinished token waits for much more input."""
        self._defers = bool(flag)

    def GetReparseDeferralEnabled(self) -> bool:
        """Return whether a long unfinished token waits for much more input."""
        return self._defers


_NEW_TABLE: dict[str, str] = {}


def ParserCreate(
    encoding: str | None = None, namespace_separator: str | None = None, intern: dict[str, str] | None = _NEW_TABLE
) -> XMLParserType:
    """Make a parser, which expands namespaces if it is given a separator."""
    for name, value in ("encoding", encoding), ("namespace_separator", namespace_separator):
        if not isinstance(value, str | None):
            raise TypeError(f"ParserCreate() argument '{name}' must be str or None, not {type(value).__name__}")
    if namespace_separator is not None and len(namespace_separator) > 1:
        raise ValueError("namespace_separator must be at most one character, omitted, or None")
    if not isinstance(intern, dict | None):
        raise TypeError("intern must be a dictionary")
    return XMLParserType(encoding, namespace_separator, {} if intern is _NEW_TABLE else intern)


def ErrorString(code: int, /) -> str | None:
    """Return the message for an error's number."""
    return errors.messages.get(code)
