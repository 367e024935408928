// `struct_time`, and the conversions between it, timestamps and BrokenTime.
import { makeStructSequence, structSequenceType } from '../../builtins/classes/struct-sequence.ts';
import {
  asFloat,
  asText,
  getAttribute,
  None,
  overflowError,
  PyTuple,
  state,
  toCInt,
  toIndex,
  typeError,
  valueError,
  type PyValue,
} from '../../objects/index.ts';
import { osError } from '../posix/errors.ts';
import { civilFromDays, daysFromCivil, modulo, SECONDS_PER_DAY, weekdayOf, type BrokenTime } from './calendar.ts';
import type { Zone } from './zones.ts';

export const structTimeType = structSequenceType(
  'time.struct_time',
  [
    'tm_year',
    'tm_mon',
    'tm_mday',
    'tm_hour',
    'tm_min',
    'tm_sec',
    'tm_wday',
    'tm_yday',
    'tm_isdst',
    'tm_zone',
    'tm_gmtoff',
  ],
  9,
);

/** Whole seconds since 1970, where None means now. */
export function toTimestamp(value: PyValue): number {
  const time = value === None ? state.interpreter.host.now() / 1000 : (asFloat(value) ?? Number(toIndex(value)));
  if (Number.isNaN(time)) throw valueError('Invalid value NaN (not a number)');
  if (Math.abs(time) >= 2 ** 63) throw overflowError('timestamp out of range for platform time_t');
  return Math.floor(time);
}

export function breakDown(time: number, zone: Zone): BrokenTime {
  const { seconds: offset, name, isDaylight } = zone(time);
  const days = Math.floor((time + offset) / SECONDS_PER_DAY);
  const clock = modulo(time + offset, SECONDS_PER_DAY);
  const [year, month, day] = civilFromDays(days);
  if (Math.abs(year) >= 2 ** 31) throw osError('EOVERFLOW');
  const [hour, minute, second] = [Math.floor(clock / 3600), Math.floor(clock / 60) % 60, clock % 60];
  return {
    year,
    month,
    day,
    hour,
    minute,
    second,
    weekday: weekdayOf(days),
    yearDay: days - daysFromCivil(year, 1, 1) + 1,
    daylight: +isDaylight,
    zone: name,
    offset,
  };
}

export function makeStructTime({
  year,
  month,
  day,
  hour,
  minute,
  second,
  weekday,
  yearDay,
  daylight,
  zone,
  offset,
}: BrokenTime): PyValue {
  return makeStructSequence(structTimeType, [
    year,
    month,
    day,
    hour,
    minute,
    second,
    weekday,
    yearDay,
    daylight,
    zone ?? None,
    offset ?? None,
  ]);
}

export function readTimeTuple(value: PyValue, caller: string): BrokenTime {
  if (!(value instanceof PyTuple)) throw typeError('Tuple or struct_time argument required');
  if (value.items.length !== 9) throw typeError(`${caller}(): illegal time tuple argument`);
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0, weekday = 0, yearDay = 0, daylight = 0] =
    value.items.map(toCInt);
  if (year < 1900 - 2 ** 31) throw overflowError('year out of range');
  const [zone, offset] = ['tm_zone', 'tm_gmtoff'].map((name) =>
    value.pyType === structTimeType ? getAttribute(value, name) : None,
  ) as [PyValue, PyValue];
  return {
    year,
    month,
    day,
    hour,
    minute,
    second,
    weekday,
    yearDay,
    daylight,
    zone: asText(zone),
    offset: offset === None ? undefined : toCInt(offset),
  };
}

/** Checks the ranges of the fields. Zero stands for the first month or day. */
export function checkRanges(time: BrokenTime): BrokenTime {
  const ranges = {
    month: [time.month, 12],
    'day of month': [time.day, 31],
    hour: [time.hour, 23],
    minute: [time.minute, 59],
    seconds: [time.second, 61],
    'day of week': [time.weekday + 1, Infinity],
    'day of year': [time.yearDay, 366],
  };
  for (const [name, [value, most]] of Object.entries(ranges))
    if (value! < 0 || value! > most!) throw valueError(`${name} out of range`);
  return {
    ...time,
    month: time.month || 1,
    day: time.day || 1,
    yearDay: time.yearDay || 1,
    weekday: modulo(time.weekday, 7),
  };
}
