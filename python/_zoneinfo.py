"""The class behind `zoneinfo`. CPython's library finds and parses the files; this answers from their contents."""

import calendar
import re
import weakref
from bisect import bisect_right
from collections.abc import Iterable
from datetime import date, datetime, timedelta, tzinfo
from io import BufferedIOBase
from typing import NamedTuple, Self

DAY: int = 86400
EPOCH_ORDINAL: int = date(1970, 1, 1).toordinal()
NAME_AND_OFFSET: str = r"(<[^>]+>|[A-Za-z]+)([-+]?[\d:]+)?"
POSIX_RULE: str = rf"{NAME_AND_OFFSET}(?:{NAME_AND_OFFSET},([^,]+),([^,]+))?"


class Period(NamedTuple):
    """How the clocks stand between two changes, in seconds."""

    offset: int
    saving: int
    name: str


class Timeline:
    """Periods, and the moments in UTC at which each after the first begins."""

    def __init__(self, moments: list[int], periods: list[Period]) -> None:
        self.moments, self.periods = moments, periods
        # A wall time that a change skips or repeats is before it with fold 0, and after it with fold 1.
        sides = [(before.offset, after.offset) for before, after in zip(periods, periods[1:])]
        self.wall_times = [[moment + pick(side) for moment, side in zip(moments, sides)] for pick in (max, min)]

    def at_wall_time(self, seconds: int, fold: int) -> Period:
        return self.periods[bisect_right(self.wall_times[fold], seconds)]

    def at_utc(self, seconds: int) -> tuple[Period, bool]:
        """The period, and whether the clocks show this time for the second time."""
        index = bisect_right(self.moments, seconds)
        period = self.periods[index]
        return period, index > 0 and seconds + period.offset < self.wall_times[0][index - 1]


def seconds_in(clock: str) -> int:
    total = sum(int(part) * unit for part, unit in zip(clock.lstrip("+-").split(":"), (3600, 60, 1)))
    return -total if clock.startswith("-") else total


def seconds_of(moment: datetime) -> int:
    return (moment.toordinal() - EPOCH_ORDINAL) * DAY + moment.hour * 3600 + moment.minute * 60 + moment.second


def wall_time_of(change: str, year: int) -> int:
    """When a change such as `M3.5.0/2`, `J60` or `59` comes in a year."""
    day, _, clock = change.partition("/")
    if day.startswith("M"):
        month, week, weekday = map(int, day[1:].split("."))
        first_weekday, length = calendar.monthrange(year, month)
        ordinal = date(year, month, 1).toordinal() + range((weekday - first_weekday - 1) % 7, length, 7)[:week][-1]
    elif day.startswith("J"):
        ordinal = date(year, 1, 1).toordinal() + int(day[1:]) - 1 + (calendar.isleap(year) and int(day[1:]) >= 60)
    else:
        ordinal = date(year, 1, 1).toordinal() + int(day)
    return (ordinal - EPOCH_ORDINAL) * DAY + seconds_in(clock or "2")


class YearlyRule:
    """The POSIX TZ string that governs the years after a file's last change."""

    def __init__(self, text: str) -> None:
        match = re.fullmatch(POSIX_RULE, text)
        if match is None:
            raise ValueError(f"{text} is not a valid TZ string")
        name, behind, summer_name, summer_behind, self.start, self.end = match.groups()
        self.standard = Period(-seconds_in(behind or "0"), 0, name.strip("<>"))
        offset = -seconds_in(summer_behind) if summer_behind else self.standard.offset + 3600
        self.summer = Period(offset, offset - self.standard.offset, (summer_name or "").strip("<>"))
        self.years: dict[int, Timeline] = {}

    def timeline(self, year: int) -> Timeline:
        if year not in self.years:
            self.years[year] = self.work_out(year)
        return self.years[year]

    def work_out(self, year: int) -> Timeline:
        standard, summer = self.standard, self.summer
        if self.start is None:
            return Timeline([], [standard])
        start, end = wall_time_of(self.start, year) - standard.offset, wall_time_of(self.end, year) - summer.offset
        if start < end:
            return Timeline([start, end], [standard, summer, standard])
        return Timeline([end, start], [summer, standard, summer])


def savings_of(kinds: list[int], offsets: list[int], is_summer: list[int]) -> dict[int, int]:
    """The files do not hold the size of a saving, so it is read off a neighbouring standard time, or taken as an hour."""
    savings: dict[int, int] = {}
    for index, kind in enumerate(kinds[1:], 1):
        for other in kinds[index - 1 : index + 2 : 2]:
            if is_summer[kind] and not is_summer[other] and offsets[kind] != offsets[other]:
                savings.setdefault(kind, offsets[kind] - offsets[other])
    return {kind: 3600 * bool(flag) for kind, flag in enumerate(is_summer)} | savings


class ZoneInfo(tzinfo):
    """A time zone of the IANA database."""

    __module__ = "zoneinfo"
    _cache: weakref.WeakValueDictionary[str, Self] = weakref.WeakValueDictionary()
    _key: str | None = None
    _file_repr: str | None = None
    _is_cached: bool = False

    def __init_subclass__(cls, **options: object) -> None:
        super().__init_subclass__(**options)
        cls._cache = weakref.WeakValueDictionary()

    def __new__(cls, key: str) -> Self:
        zone = cls._cache.get(key)
        if zone is None:
            zone = cls._cache[key] = cls.no_cache(key)
            zone._is_cached = True
        return zone

    @classmethod
    def no_cache(cls, key: str) -> Self:
        from zoneinfo import _common, _tzpath

        path = _tzpath.find_tzfile(key)
        with _common.load_tzdata(key) if path is None else open(path, "rb") as file:
            zone = cls.from_file(file, key)
        zone._file_repr = None
        return zone

    @classmethod
    def from_file(cls, file_obj: BufferedIOBase, /, key: str | None = None) -> Self:
        from zoneinfo import _common

        kinds, moments, offsets, is_summer, names, rule = _common.load_data(file_obj)
        if not offsets and not rule:
            raise ValueError("No time zone information found.")
        savings = savings_of(kinds, offsets, is_summer)
        periods = [Period(offset, savings[kind], names[kind]) for kind, offset in enumerate(offsets)]
        first = [period for period in periods if not period.saving] or periods
        zone = super().__new__(cls)
        zone._key, zone._file_repr = key, repr(file_obj)
        zone._history = Timeline(list(moments), first[:1] + [periods[kind] for kind in kinds])
        zone._rule = YearlyRule(rule.decode()) if rule else None
        return zone

    @classmethod
    def clear_cache(cls, *, only_keys: Iterable[str] | None = None) -> None:
        for key in list(cls._cache) if only_keys is None else only_keys:
            cls._cache.pop(key, None)

    @property
    def key(self) -> str | None:
        return self._key

    def _timeline(self, moment: datetime, changes: list[int]) -> Timeline:
        is_past = self._rule is None or (changes and seconds_of(moment) <= changes[-1])
        return self._history if is_past else self._rule.timeline(moment.year)

    def _period(self, moment: datetime | None) -> Period | None:
        if moment is not None:
            timeline = self._timeline(moment, self._history.wall_times[moment.fold])
            return timeline.at_wall_time(seconds_of(moment), moment.fold)
        # A time with no date has an offset only in a zone that never changes.
        periods = {*self._history.periods, *(self._rule.timeline(1970).periods if self._rule else ())}
        return periods.pop() if len(periods) == 1 else None

    def utcoffset(self, dt: datetime | None, /) -> timedelta | None:
        period = self._period(dt)
        return period and timedelta(seconds=period.offset)

    def dst(self, dt: datetime | None, /) -> timedelta | None:
        period = self._period(dt)
        return period and timedelta(seconds=period.saving)

    def tzname(self, dt: datetime | None, /) -> str | None:
        period = self._period(dt)
        return period and period.name

    def fromutc(self, dt: datetime, /) -> datetime:
        if not isinstance(dt, datetime):
            raise TypeError("fromutc: argument must be a datetime")
        if dt.tzinfo is not self:
            raise ValueError("fromutc: dt.tzinfo is not self")
        period, is_repeat = self._timeline(dt, self._history.moments).at_utc(seconds_of(dt))
        # The rule does not know of an hour that the last recorded change repeats.
        if self._history.moments and period == self._history.periods[-1]:
            is_repeat = is_repeat or self._history.at_utc(seconds_of(dt)) == (period, True)
        return (dt + timedelta(seconds=period.offset)).replace(fold=int(is_repeat))

    def __str__(self) -> str:
        return repr(self) if self._key is None else self._key

    def __repr__(self) -> str:
        name = "zoneinfo.ZoneInfo" if type(self) is ZoneInfo else type(self).__name__
        return f"{name}.from_file({self._file_repr})" if self._key is None else f"{name}(key={self._key!r})"

    def __reduce__(self) -> tuple[object, tuple[str | None, bool]]:
        if self._file_repr is not None:
            import pickle

            raise pickle.PicklingError("Cannot pickle a ZoneInfo file from a file stream.")
        return type(self)._unpickle, (self._key, self._is_cached)

    @classmethod
    def _unpickle(cls, key: str, is_cached: bool, /) -> Self:
        return cls(key) if is_cached else cls.no_cache(key)
