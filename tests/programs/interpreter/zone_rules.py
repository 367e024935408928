import io, struct
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo


def zone_file(rule):
    # Local mean time until 1970, one recorded summer, and then the rule.
    changes = [(0, 1), (10_000_000, 2), (20_000_000, 1)]
    kinds = [(3000, 0, 0), (3600, 0, 4), (7200, 1, 8)]
    header = lambda *counts: b"TZif2" + bytes(15) + struct.pack(">6l", 0, 0, 0, *counts)
    body = b"".join(struct.pack(">q", at) for at, _ in changes) + bytes(kind for _, kind in changes)
    body += b"".join(struct.pack(">lbb", *kind) for kind in kinds) + b"LMT\0WIN\0SUM\0"
    return io.BytesIO(header(0, 0, 0) + header(3, 3, 12) + body + b"\n" + rule + b"\n")


for rule in b"WIN-1SUM,M3.5.0,M10.5.0/3", b"WIN-1SUM,J300/3,84", b"WIN-1":
    zone = ZoneInfo.from_file(zone_file(rule), key="Test")
    print(repr(zone), zone.utcoffset(None))
    for start in (1969, 12, 31, 23), (1970, 8, 20, 11), (2028, 3, 26, 0), (2028, 10, 29, 0):
        for hours in range(3):
            naive = datetime(*start) + timedelta(hours=hours)
            local = naive.replace(tzinfo=UTC).astimezone(zone)
            offsets = [naive.replace(tzinfo=zone, fold=fold).utcoffset().seconds for fold in (0, 1)]
            print(local, local.fold, local.tzname(), local.dst(), offsets)
