// Short cuts for `_pydatetime`: making, adding, comparing, parsing and printing exact dates, times and
// durations, whose fields are in range and whose time zones, if they matter, are fixed offsets.
import { makeFloat, None, type PyModule, type PyObject, type PyValue } from '../../objects/index.ts';
import { dateOf, isDate, isWithin, LAST_ORDINAL, ordinalOf } from './calendar.ts';
import { LibraryClass } from './classes.ts';

type Given = PyValue | undefined;
type Fields<Name extends string> = PyObject & Record<`$_${Name | 'hashcode'}`, number>;
type Duration = Fields<'days' | 'seconds' | 'microseconds'>;
type Day = Fields<'year' | 'month' | 'day'>;
type Clock = Fields<'hour' | 'minute' | 'second' | 'microsecond' | 'fold'> & { $_tzinfo: PyValue };
type Moment = Day & Clock;
type Zone = PyObject & { $_offset: Duration };

const SECONDS_PER_DAY = 86_400;
const MICROSECONDS = 1_000_000;
const MAX_DAYS = 999_999_999;
/** Sums of a few such numbers, each times its unit, stay exact. */
const LARGEST_PART = 2 ** 40;

const ISO_DATE = /^(\d{4})-(\d\d)-(\d\d)$/;
const ISO_MOMENT = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d{3}|\d{6}))?)?(Z|\+00:00)?)?$/;
/** A format whose every field is a number. Any other character is the same in each locale. */
const NUMERIC_FORMAT = /^(?:[ -$&-~]|%[YmdHMSf%])*$/;

const padded = (value: number, width = 2): string => `${value}`.padStart(width, '0');
const isPart = (value: Given): value is number => Number.isInteger(value) && Math.abs(value as number) < LARGEST_PART;
const ordinalOfDay = (day: Day): number => ordinalOf(day.$_year, day.$_month, day.$_day);
const secondsOf = (clock: Clock): number => clock.$_hour * 3600 + clock.$_minute * 60 + clock.$_second;
const isoDate = (day: Day): string => `${padded(day.$_year, 4)}-${padded(day.$_month)}-${padded(day.$_day)}`;

const isTime = (hour: Given, minute: Given, second: Given, microsecond: Given, fold: Given): boolean =>
  isWithin(hour, 0, 23) &&
  isWithin(minute, 0, 59) &&
  isWithin(second, 0, 59) &&
  isWithin(microsecond, 0, MICROSECONDS - 1) &&
  isWithin(fold, 0, 1);

function setDay<Made extends Day>(made: Made, year: number, month: number, day: number): Made {
  made.$_year = year;
  made.$_month = month;
  made.$_day = day;
  return made;
}

function setClock<Made extends Clock>(
  made: Made,
  seconds: number,
  microsecond: number,
  zone: PyValue,
  fold: number,
): Made {
  made.$_hour = (seconds / 3600) | 0;
  made.$_minute = ((seconds / 60) | 0) % 60;
  made.$_second = seconds % 60;
  made.$_microsecond = microsecond;
  made.$_tzinfo = zone;
  made.$_hashcode = -1;
  made.$_fold = fold;
  return made;
}

function formatNumbers(format: Given, day: Day, clock: Clock | undefined): string | undefined {
  // Systems differ over padding short years.
  if (typeof format !== 'string' || day.$_year < 1000 || !NUMERIC_FORMAT.test(format)) return undefined;
  const numbers = {
    Y: day.$_year,
    m: day.$_month,
    d: day.$_day,
    H: clock?.$_hour,
    M: clock?.$_minute,
    S: clock?.$_second,
  };
  return format.replace(/%(.)/g, (_, field: keyof typeof numbers | 'f' | '%') =>
    field === '%' ? field : field === 'f' ? padded(clock?.$_microsecond ?? 0, 6) : padded(numbers[field] ?? 0),
  );
}

class Calendar {
  readonly durations: LibraryClass<Duration>;
  readonly days: LibraryClass<Day>;
  readonly clocks: LibraryClass<Clock>;
  readonly moments: LibraryClass<Moment>;
  readonly zones: LibraryClass<Zone>;

  constructor(module: PyModule) {
    this.durations = new LibraryClass(module, 'timedelta');
    this.days = new LibraryClass(module, 'date');
    this.clocks = new LibraryClass(module, 'time');
    this.moments = new LibraryClass(module, 'datetime');
    this.zones = new LibraryClass(module, 'timezone');
  }

  duration(days: number, seconds: number, microseconds: number): Duration | undefined {
    const carriedSeconds = Math.floor(microseconds / MICROSECONDS);
    const carriedDays = Math.floor((seconds + carriedSeconds) / SECONDS_PER_DAY);
    if (Math.abs(days + carriedDays) > MAX_DAYS) return undefined;
    const made = this.durations.allocate();
    made.$_days = (days + carriedDays) | 0;
    made.$_seconds = (seconds + carriedSeconds - carriedDays * SECONDS_PER_DAY) | 0;
    made.$_microseconds = (microseconds - carriedSeconds * MICROSECONDS) | 0;
    made.$_hashcode = -1;
    return made;
  }

  day(year: Given, month: Given, day: Given): Day | undefined {
    if (!isDate(year, month, day)) return undefined;
    const made = setDay(this.days.allocate(), year as number, month as number, day as number);
    made.$_hashcode = -1;
    return made;
  }

  dayAt(ordinal: Given): Day | undefined {
    return isWithin(ordinal, 1, LAST_ORDINAL) ? this.day(...dateOf(ordinal)) : undefined;
  }

  isZone(zone: Given): boolean {
    return zone === None || (typeof zone === 'object' && zone.pyType.isSubtypeOf(this.zones.type.base!));
  }

  /** The seconds by which a moment is ahead of UTC, if that is fixed and whole. */
  offsetOf({ $_tzinfo: zone }: Moment): number | undefined {
    const offset = this.zones.has(zone) ? zone.$_offset : undefined;
    return this.durations.has(offset) && offset.$_microseconds === 0
      ? offset.$_days * SECONDS_PER_DAY + offset.$_seconds
      : undefined;
  }

  /** The whole seconds from `other` to `self`, leaving out their microseconds. */
  secondsBetween(self: Moment, other: Moment): number | undefined {
    const local = (ordinalOfDay(self) - ordinalOfDay(other)) * SECONDS_PER_DAY + secondsOf(self) - secondsOf(other);
    if (self.$_tzinfo === other.$_tzinfo) return local;
    const [own, others] = [this.offsetOf(self), this.offsetOf(other)];
    return own === undefined || others === undefined ? undefined : local - own + others;
  }

  shifted(self: Moment, by: Duration, sign: number): Moment | undefined {
    const microseconds = self.$_microsecond + sign * by.$_microseconds;
    const seconds = secondsOf(self) + sign * by.$_seconds + Math.floor(microseconds / MICROSECONDS);
    const ordinal = ordinalOfDay(self) + sign * by.$_days + Math.floor(seconds / SECONDS_PER_DAY);
    if (!isWithin(ordinal, 1, LAST_ORDINAL)) return undefined;
    const made = setDay(this.moments.allocate(), ...dateOf(ordinal));
    return setClock(
      made,
      (seconds + SECONDS_PER_DAY) % SECONDS_PER_DAY,
      (microseconds + MICROSECONDS) % MICROSECONDS,
      self.$_tzinfo,
      0,
    );
  }
}

function accelerateDurations(calendar: Calendar): void {
  const { durations } = calendar;
  const sum = (sign: number) => (self: Given, other: Given) =>
    durations.has(self) && durations.has(other)
      ? calendar.duration(
          self.$_days + sign * other.$_days,
          self.$_seconds + sign * other.$_seconds,
          self.$_microseconds + sign * other.$_microseconds,
        )
      : undefined;
  durations.accelerate({
    __new__(
      type: Given,
      days: Given = 0,
      seconds: Given = 0,
      microseconds: Given = 0,
      milliseconds: Given = 0,
      minutes: Given = 0,
      hours: Given = 0,
      weeks: Given = 0,
    ) {
      if (type !== durations.type || !isPart(days) || !isPart(seconds) || !isPart(microseconds)) return undefined;
      if (!isPart(milliseconds) || !isPart(minutes) || !isPart(hours) || !isPart(weeks)) return undefined;
      return calendar.duration(
        days + weeks * 7,
        seconds + minutes * 60 + hours * 3600,
        microseconds + milliseconds * 1000,
      );
    },
    __add__: sum(1),
    __sub__: sum(-1),
    total_seconds(self: Given) {
      if (!durations.has(self)) return undefined;
      const microseconds = (self.$_days * SECONDS_PER_DAY + self.$_seconds) * MICROSECONDS + self.$_microseconds;
      return Math.abs(microseconds) < 2 ** 52 ? makeFloat(microseconds / MICROSECONDS) : undefined;
    },
  });
  durations.accelerateComparisons((self, other) =>
    durations.has(self) && durations.has(other)
      ? self.$_days - other.$_days || self.$_seconds - other.$_seconds || self.$_microseconds - other.$_microseconds
      : undefined,
  );
}

function accelerateDays(calendar: Calendar): void {
  const { days, durations, moments } = calendar;
  days.accelerate({
    __new__: (type: Given, year: Given, month: Given, day: Given) =>
      type === days.type ? calendar.day(year, month, day) : undefined,
    fromordinal: (type: Given, ordinal: Given) => (type === days.type ? calendar.dayAt(ordinal) : undefined),
    fromisoformat(type: Given, text: Given) {
      const found = type === days.type && typeof text === 'string' ? ISO_DATE.exec(text) : null;
      return found === null ? undefined : calendar.day(+found[1]!, +found[2]!, +found[3]!);
    },
    isoformat: (self: Given) => (days.has(self) ? isoDate(self) : undefined),
    strftime: (self: Given, format: Given) =>
      days.has(self)
        ? formatNumbers(format, self, undefined)
        : moments.has(self)
          ? formatNumbers(format, self, self)
          : undefined,
    toordinal: (self: Given) => (days.has(self) || moments.has(self) ? ordinalOfDay(self) : undefined),
    __add__: (self: Given, other: Given) =>
      days.has(self) && durations.has(other) ? calendar.dayAt(ordinalOfDay(self) + other.$_days) : undefined,
    __sub__(self: Given, other: Given) {
      if (!days.has(self)) return undefined;
      if (durations.has(other)) return calendar.dayAt(ordinalOfDay(self) - other.$_days);
      return days.has(other) ? calendar.duration(ordinalOfDay(self) - ordinalOfDay(other), 0, 0) : undefined;
    },
  });
  days.accelerateComparisons((self, other) =>
    days.has(self) && days.has(other)
      ? self.$_year - other.$_year || self.$_month - other.$_month || self.$_day - other.$_day
      : undefined,
  );
}

function isoOffset(seconds: number | undefined): string | undefined {
  if (seconds === undefined || seconds % 60 !== 0) return undefined;
  const minutes = Math.abs(seconds) / 60;
  return `${seconds < 0 ? '-' : '+'}${padded(Math.floor(minutes / 60))}:${padded(minutes % 60)}`;
}

function accelerateMoments(calendar: Calendar, utc: PyValue): void {
  const { clocks, durations, moments } = calendar;
  function fill<Made extends Clock>(
    made: Made,
    hour: Given = 0,
    minute: Given = 0,
    second: Given = 0,
    microsecond: Given = 0,
    zone: Given = None,
    fold: Given = 0,
  ): Made | undefined {
    if (!isTime(hour, minute, second, microsecond, fold) || !calendar.isZone(zone)) return undefined;
    const seconds = (hour as number) * 3600 + (minute as number) * 60 + (second as number);
    return setClock(made, seconds, microsecond as number, zone, fold as number);
  }
  function create(type: Given, year: Given, month: Given, day: Given, ...time: Given[]): Moment | undefined {
    if (type !== moments.type || !isDate(year, month, day)) return undefined;
    const made = setDay(moments.allocate(), year as number, month as number, day as number);
    return fill(made, time[0], time[1], time[2], time[3], time[4], time[5]);
  }
  clocks.accelerate({
    __new__: (type: Given, ...time: Given[]) =>
      type === clocks.type ? fill(clocks.allocate(), time[0], time[1], time[2], time[3], time[4], time[5]) : undefined,
  });
  moments.accelerate({
    __new__: create,
    fromisoformat(type: Given, text: Given) {
      const found = typeof text === 'string' ? ISO_MOMENT.exec(text) : null;
      if (found === null) return undefined;
      const [, year, month, day, hour = 0, minute = 0, second = 0, fraction = '', zone] = found;
      return create(
        type,
        +year!,
        +month!,
        +day!,
        +hour,
        +minute,
        +second,
        +fraction.padEnd(6, '0'),
        zone === undefined ? None : utc,
      );
    },
    isoformat(self: Given, separator: Given = 'T', precision: Given = 'auto') {
      if (
        !moments.has(self) ||
        (separator !== 'T' && separator !== ' ') ||
        (precision !== 'auto' && precision !== 'seconds')
      )
        return undefined;
      const offset = self.$_tzinfo === None ? '' : isoOffset(calendar.offsetOf(self));
      const fraction = precision === 'auto' && self.$_microsecond !== 0 ? `.${padded(self.$_microsecond, 6)}` : '';
      const time = `${padded(self.$_hour)}:${padded(self.$_minute)}:${padded(self.$_second)}`;
      return offset === undefined ? undefined : `${isoDate(self)}${separator}${time}${fraction}${offset}`;
    },
    __add__: (self: Given, other: Given) =>
      moments.has(self) && durations.has(other) ? calendar.shifted(self, other, 1) : undefined,
    __sub__(self: Given, other: Given) {
      if (!moments.has(self)) return undefined;
      if (durations.has(other)) return calendar.shifted(self, other, -1);
      if (!moments.has(other)) return undefined;
      const seconds = calendar.secondsBetween(self, other);
      return seconds === undefined
        ? undefined
        : calendar.duration(0, seconds, self.$_microsecond - other.$_microsecond);
    },
  });
  moments.accelerateComparisons((self, other) => {
    if (!moments.has(self) || !moments.has(other)) return undefined;
    const seconds = calendar.secondsBetween(self, other);
    return seconds === 0 ? self.$_microsecond - other.$_microsecond : seconds;
  });
}

export default function accelerateDatetime(module: PyModule): void {
  const calendar = new Calendar(module);
  accelerateDurations(calendar);
  accelerateDays(calendar);
  accelerateMoments(calendar, module.dict.get('UTC')!);
}
