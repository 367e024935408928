"""Sockets, without a network.

Only the two ends of a socketpair() work, and they pass bytes in memory. That is all that
asyncio's event loop needs to wake itself. Anything else raises an OSError that names the limit.
"""

import errno as _errno
import posix as _posix
import sys as _sys
import time as _time

AF_UNSPEC, AF_UNIX, AF_INET, AF_INET6 = 0, 1, 2, 10
SOCK_STREAM, SOCK_DGRAM, SOCK_RAW = 1, 2, 3
IPPROTO_IP, IPPROTO_TCP, IPPROTO_UDP, IPPROTO_IPV6 = 0, 6, 17, 41
SOL_SOCKET, SO_REUSEADDR, SO_TYPE, SO_ERROR, SO_BROADCAST, SO_KEEPALIVE = 1, 2, 3, 4, 6, 9
SHUT_RD, SHUT_WR, SHUT_RDWR = 0, 1, 2
AI_PASSIVE, AI_CANONNAME, AI_NUMERICHOST, AI_ADDRCONFIG = 1, 2, 4, 32
MSG_PEEK, MSG_DONTWAIT = 2, 64
SOMAXCONN, TCP_NODELAY = 4096, 1

has_ipv6: bool = False
error: type[OSError] = OSError
timeout: type[OSError] = TimeoutError


class gaierror(OSError):
    """An address could not be looked up."""

    __module__ = "socket"


class herror(OSError):
    """A host could not be looked up."""

    __module__ = "socket"


class _End:
    """One end of a pair."""

    def __init__(self) -> None:
        # A real descriptor keeps the number from being given to a file.
        self.descriptor: int = _posix.dup(2)
        self.received: bytearray = bytearray()
        self.is_at_end: bool = False
        self.peer: _End = self
        _ends[self.descriptor] = self

    def is_readable(self) -> bool:
        return bool(self.received) or self.is_at_end


_ends: dict[int, _End] = {}
_default_timeout: float | None = None


def _failure(number: int) -> OSError:
    return OSError(number, _posix.strerror(number))


def _no_network(*args: object, **keywords: object) -> None:
    """Not available without a network."""
    raise OSError(_errno.ENOSYS, "glasspy has no network sockets")


def _checked_timeout(seconds: float | None) -> float | None:
    if seconds is not None and seconds < 0:
        raise ValueError("Timeout value out of range")
    return None if seconds is None else float(seconds)


class socket:
    """One end of a socketpair()."""

    __slots__ = ("_end", "_timeout")

    family = property(lambda self: AF_UNIX)
    type = property(lambda self: SOCK_STREAM)
    proto = property(lambda self: 0)
    timeout = property(lambda self: self._timeout)
    bind = connect = connect_ex = listen = _accept = sendto = recvfrom = recvfrom_into = setsockopt = getsockopt = _no_network

    def __init__(self, family: int = -1, type: int = -1, proto: int = -1, fileno: int | None = None) -> None:
        self._end = _ends.get(fileno)
        self._timeout = _default_timeout
        if self._end is None:
            _no_network()

    def _open_end(self) -> _End:
        if self._end is None:
            raise _failure(_errno.EBADF)
        return self._end

    def fileno(self) -> int:
        return -1 if self._end is None else self._end.descriptor

    def detach(self) -> int:
        descriptor, self._end = self.fileno(), None
        return descriptor

    def close(self) -> None:
        if self._end is not None:
            close(self.detach())

    def shutdown(self, how: int, /) -> None:
        end = self._open_end()
        end.is_at_end |= how != SHUT_WR
        end.peer.is_at_end |= how != SHUT_RD

    def getsockname(self) -> str:
        self._open_end()
        return ""

    getpeername = getsockname

    def gettimeout(self) -> float | None:
        return self._timeout

    def settimeout(self, seconds: float | None, /) -> None:
        self._timeout = _checked_timeout(seconds)

    def getblocking(self) -> bool:
        return self._timeout != 0

    def setblocking(self, flag: bool, /) -> None:
        self._timeout = None if flag else 0.0

    def send(self, data: bytes, flags: int = 0, /) -> int:
        peer = self._open_end().peer
        if peer.is_at_end:
            raise _failure(_errno.EPIPE)
        chunk = bytes(memoryview(data))
        peer.received += chunk
        return len(chunk)

    def sendall(self, data: bytes, flags: int = 0, /) -> None:
        self.send(data, flags)

    def recv(self, size: int, flags: int = 0, /) -> bytes:
        end = self._open_end()
        if size < 0:
            raise ValueError("negative buffersize in recv")
        if not end.is_readable():
            if self._timeout == 0 or flags & MSG_DONTWAIT:
                raise _failure(_errno.EAGAIN)
            if self._timeout is None:
                raise OSError(_errno.EDEADLK, "recv() would wait for ever: glasspy has no other thread to send")
            _time.sleep(self._timeout)
            raise TimeoutError("timed out")
        chunk = bytes(end.received[:size])
        if not flags & MSG_PEEK:
            del end.received[:size]
        return chunk

    def recv_into(self, buffer: bytearray, nbytes: int = 0, flags: int = 0) -> int:
        view = memoryview(buffer).cast("B")
        chunk = self.recv(nbytes or len(view), flags)
        view[: len(chunk)] = chunk
        return len(chunk)


SocketType = socket
dup = getaddrinfo = getnameinfo = gethostbyname = gethostbyname_ex = gethostbyaddr = _no_network
getservbyname = getservbyport = getprotobyname = _no_network


def socketpair(family: int = AF_UNIX, type: int = SOCK_STREAM, proto: int = 0, /) -> tuple[socket, socket]:
    """Make two sockets, each of which receives what the other sends."""
    if (family, type) != (AF_UNIX, SOCK_STREAM):
        _no_network()
    first, second = _End(), _End()
    first.peer, second.peer = second, first
    return socket(fileno=first.descriptor), socket(fileno=second.descriptor)


def close(descriptor: int, /) -> None:
    """Close a socket by its number."""
    end = _ends.pop(descriptor, None)
    if end is not None:
        end.is_at_end = end.peer.is_at_end = True
    _posix.close(descriptor)


def gethostname() -> str:
    """Give the name of this machine."""
    return _posix.uname().nodename


def getdefaulttimeout() -> float | None:
    """Give the time-out of new sockets."""
    return _default_timeout


def setdefaulttimeout(seconds: float | None, /) -> None:
    """Set the time-out of new sockets."""
    global _default_timeout
    _default_timeout = _checked_timeout(seconds)


def htons(number: int, /) -> int:
    """Convert 16 bits between this machine's byte order and the network's."""
    return int.from_bytes(number.to_bytes(2, _sys.byteorder))


def htonl(number: int, /) -> int:
    """Convert 32 bits between this machine's byte order and the network's."""
    return int.from_bytes(number.to_bytes(4, _sys.byteorder))


ntohs, ntohl = htons, htonl
