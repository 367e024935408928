// The module time.
import { makeNamespace } from '../../builtins/classes/namespace.ts';
import { concatenate } from '../../builtins/text/concatenate.ts';
import {
  asFloat,
  callValue,
  dictOf,
  getAttribute,
  importModule,
  makeFloat,
  makeInt,
  makeStr,
  makeTuple,
  nativeModule,
  None,
  overflowError,
  state,
  toIndex,
  isIndex,
  typeError,
  typeName,
  valueError,
  textOf,
  type PyStr,
  type PyValue,
} from '../../objects/index.ts';
import { waitFor } from '../_signal/handlers.ts';
import { osError } from '../posix/errors.ts';
import { daysFromCivil, SECONDS_PER_DAY, wallSeconds, type BrokenTime } from './calendar.ts';
import { formatTime } from './strftime.ts';
import { breakDown, checkRanges, makeStructTime, readTimeTuple, structTimeType, toTimestamp } from './struct-time.ts';
import { forgetLocalZone, fromWallClock, localZone, utc } from './zones.ts';

/** The host's method behind each clock. */
const CLOCKS = {
  time: 'now',
  monotonic: 'monotonic',
  perf_counter: 'monotonic',
  process_time: 'processorTime',
  thread_time: 'processorTime',
} as const;
const CLOCK_NUMBERS = ['now', 'monotonic', 'processorTime', 'processorTime'] as const;
type Clock = (typeof CLOCK_NUMBERS)[number];

const readSeconds = (clock: Clock): PyValue => makeFloat(state.interpreter.host[clock]() / 1000);

function readNanoseconds(clock: Clock): PyValue {
  const time = state.interpreter.host[clock]();
  return makeInt(BigInt(Math.floor(time)) * 1_000_000n + BigInt(Math.floor((time % 1) * 1e6)));
}

function clockByNumber(number: number): Clock {
  const clock = CLOCK_NUMBERS[number];
  if (clock === undefined) throw osError('EINVAL');
  return clock;
}

function describeClock(name: string): PyValue {
  if (!Object.hasOwn(CLOCKS, name)) throw valueError('unknown clock');
  const implementation = `${CLOCKS[name as keyof typeof CLOCKS]}() of the host`;
  return makeNamespace(
    dictOf({ adjustable: name === 'time', implementation, monotonic: name !== 'time', resolution: 1e-6 }),
  );
}

function sleep(value: PyValue): PyValue {
  if (asFloat(value) === undefined && !isIndex(value))
    throw typeError(`'${typeName(value)}' object cannot be interpreted as an integer or float`);
  const seconds = asFloat(value) ?? Number(toIndex(value));
  if (Number.isNaN(seconds)) throw valueError('Invalid value NaN (not a number)');
  if (seconds < 0) throw valueError('sleep length must be non-negative');
  if (seconds > 2 ** 63 / 1e9) throw overflowError('timestamp out of range for platform time_t');
  waitFor(seconds * 1000);
  return None;
}

const localTime = (value: PyValue): BrokenTime => breakDown(toTimestamp(value), localZone());
const givenOrNow = (value: PyValue | undefined, caller: string): BrokenTime =>
  value === undefined ? localTime(None) : checkRanges(readTimeTuple(value, caller));

function formatStr(format: PyStr, time: BrokenTime): PyStr {
  if (typeof format === 'string' || format.isPlain) return makeStr(formatTime(textOf(format), time));
  // Lone surrogates would pair up in JavaScript text, so each is kept apart from what follows it.
  const pieces = [''];
  for (const point of format.points) {
    pieces[pieces.length - 1] += String.fromCodePoint(point);
    if (point >> 11 === 0x1b) pieces.push('');
  }
  return concatenate(pieces.map((piece) => makeStr(formatTime(piece, time))));
}

function zoneAttributes(): Record<string, PyValue> {
  const { year } = breakDown(toTimestamp(None), utc);
  const seasons = [1, 7].map((month) => localZone()(daysFromCivil(year, month, 1) * SECONDS_PER_DAY));
  const [standard, summer] = seasons.sort((a, b) => a.seconds - b.seconds);
  return {
    timezone: 0 - standard!.seconds,
    altzone: 0 - summer!.seconds,
    daylight: +(standard!.seconds !== summer!.seconds),
    tzname: makeTuple([standard!.name, summer!.name]),
  };
}

export default nativeModule('time', 'Clocks, sleeping, and the conversion of times.', (module) => {
  for (const [name, clock] of Object.entries(CLOCKS)) {
    module
      .function(`${name}()`, `The ${name} clock, in seconds.`, () => readSeconds(clock))
      .function(`${name}_ns()`, `The ${name} clock, in nanoseconds.`, () => readNanoseconds(clock));
  }
  module
    .types(structTimeType)
    .values({
      _STRUCT_TM_ITEMS: 11,
      CLOCK_REALTIME: 0,
      CLOCK_MONOTONIC: 1,
      CLOCK_PROCESS_CPUTIME_ID: 2,
      CLOCK_THREAD_CPUTIME_ID: 3,
    })
    .values(zoneAttributes())
    .function('clock_gettime(clk_id: int, /)', 'A clock, in seconds.', (number) => readSeconds(clockByNumber(number)))
    .function('clock_gettime_ns(clk_id: int, /)', 'A clock, in nanoseconds.', (number) =>
      readNanoseconds(clockByNumber(number)),
    )
    .function('get_clock_info(name: text, /)', 'A description of a clock.', describeClock)
    .function('sleep(seconds, /)', 'Wait for some seconds.', sleep)
    .function('gmtime(seconds=None, /)', 'The fields of a time in UTC.', (value) =>
      makeStructTime(breakDown(toTimestamp(value), utc)),
    )
    .function('localtime(seconds=None, /)', 'The fields of a time in the local zone.', (value) =>
      makeStructTime(localTime(value)),
    )
    .function('mktime(tuple, /)', 'The timestamp of a local time.', (value) => {
      const time = readTimeTuple(value, 'mktime');
      return makeFloat(fromWallClock(wallSeconds(time), time.daylight));
    })
    .function('asctime(tuple=<absent>, /)', 'A time as text of fixed form.', (value) =>
      formatTime('%c', givenOrNow(value, 'asctime')),
    )
    .function('ctime(seconds=None, /)', 'A timestamp as local time, in text of fixed form.', (value) =>
      formatTime('%c', localTime(value)),
    )
    .function('strftime(format: str, tuple=<absent>, /)', 'A time as text, laid out by format.', (format, value) =>
      formatStr(format, givenOrNow(value, 'strftime')),
    )
    .function('strptime(*args)', 'Parse a time, laid out by a format.', (args) =>
      callValue(getAttribute(importModule('_strptime'), '_strptime_time'), args),
    )
    .function('tzset()', 'Take the local zone from the variable TZ again.', () => {
      forgetLocalZone();
      module.values(zoneAttributes());
      return None;
    });
});
