// The local time zone: a POSIX rule such as `EST5EDT,M3.2.0,M11.1.0`, or a name that the engine's Intl knows.
import { interpreterLocal, state } from '../../objects/index.ts';
import { environment } from '../posix/environment.ts';
import { civilFromDays, daysFromCivil, isLeapYear, SECONDS_PER_DAY, weekdayOf } from './calendar.ts';

export interface Offset {
  /** Seconds east of Greenwich. */
  seconds: number;
  name: string;
  isDaylight: boolean;
}

/** The offset in force at a moment, given in seconds since 1970. */
export type Zone = (time: number) => Offset;

export const utc: Zone = () => ({ seconds: 0, name: 'UTC', isDaylight: false });

const NAME = '([A-Za-z]{3,}|<[-+\\w]+>)';
const CLOCK = '([-+]?\\d+(?::\\d+){0,2})';
const CHANGE = `,(J?\\d+|M\\d+\\.\\d\\.\\d)(?:/${CLOCK})?`;

function clockSeconds(clock: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = clock.split(':').map((part) => Math.abs(Number(part)));
  return (clock[0] === '-' ? -1 : 1) * (hours * 3600 + minutes * 60 + seconds);
}

/** The day since 1970 on which a rule falls in a year. */
function dayOfRule(rule: string, year: number): number {
  const january = daysFromCivil(year, 1, 1);
  if (rule[0] === 'J')
    return january + Number(rule.slice(1)) - (isLeapYear(year) && Number(rule.slice(1)) >= 60 ? 0 : 1);
  if (rule[0] !== 'M') return january + Number(rule);
  const [month, week, weekday] = rule.slice(1).split('.').map(Number) as [number, number, number];
  const first = daysFromCivil(year, month, 1);
  const day = first + ((weekday - weekdayOf(first) + 13) % 7) + (week - 1) * 7;
  return day < daysFromCivil(year, month + 1, 1) ? day : day - 7;
}

function zoneFromRule(text: string): Zone | undefined {
  const match = new RegExp(`^${NAME}${CLOCK}(?:${NAME}${CLOCK}?(?:${CHANGE}${CHANGE})?)?$`).exec(text);
  if (match === null) return undefined;
  const [, name, west, summerName, summerWest, from = 'M3.2.0', fromClock = '2', to = 'M11.1.0', toClock = '2'] = match;
  const standard = { seconds: 0 - clockSeconds(west!), name: name!.replace(/[<>]/g, ''), isDaylight: false };
  if (summerName === undefined) return () => standard;
  const seconds = summerWest === undefined ? standard.seconds + 3600 : 0 - clockSeconds(summerWest);
  const summer = { seconds, name: summerName.replace(/[<>]/g, ''), isDaylight: true };
  return (time) => {
    const [year] = civilFromDays(Math.floor((time + standard.seconds) / SECONDS_PER_DAY));
    const start = dayOfRule(from, year) * SECONDS_PER_DAY + clockSeconds(fromClock) - standard.seconds;
    const end = dayOfRule(to, year) * SECONDS_PER_DAY + clockSeconds(toClock) - summer.seconds;
    return (start < end ? time >= start && time < end : time >= start || time < end) ? summer : standard;
  };
}

/** Each region's English knows the abbreviations of its own zones only. */
const LOCALES = ['en-US', 'en-GB', 'en-AU', 'en-IN', 'en-ZA', 'en-NZ', 'en-CA', 'ja-JP'];
const LAST_DATE = 8e12;

function zoneFromIntl(timeZone: string): Zone {
  const formats = new Map<string, Intl.DateTimeFormat>();
  const describe = (time: number, locale: string, timeZoneName: 'short' | 'longOffset'): string => {
    const key = locale + timeZoneName;
    if (!formats.has(key)) formats.set(key, new Intl.DateTimeFormat(locale, { timeZone, timeZoneName }));
    const parts = formats.get(key)!.formatToParts(Math.max(-LAST_DATE, Math.min(LAST_DATE, time)) * 1000);
    return parts.find(({ type }) => type === 'timeZoneName')!.value;
  };
  const offsetAt = (time: number): number => clockSeconds(describe(time, 'en-US', 'longOffset').slice(3) || '0') + 0;
  const known = new Map<string, Offset>();
  const learn = (time: number, seconds: number, year: number): Offset => {
    const [winter, summer] = [1, 7].map((month) => offsetAt(daysFromCivil(year, month, 1) * SECONDS_PER_DAY)) as [
      number,
      number,
    ];
    const locale = LOCALES.find((candidate) => /^[A-Z]+$/.test(describe(time, candidate, 'short')));
    const numeric = describe(time, 'en-US', 'longOffset')
      .slice(3)
      .replace(/:00$|:/g, '');
    return {
      seconds,
      name: locale === undefined ? numeric : describe(time, locale, 'short'),
      isDaylight: winter !== summer && seconds > Math.min(winter, summer),
    };
  };
  offsetAt(0);
  return (time) => {
    const seconds = offsetAt(time);
    const [year] = civilFromDays(Math.floor(time / SECONDS_PER_DAY));
    const key = `${year} ${seconds}`;
    if (!known.has(key)) known.set(key, learn(time, seconds, year));
    return known.get(key)!;
  };
}

function findZone(): Zone {
  const name = (environment().get('TZ') ?? state.interpreter.host.timeZone()).replace(/^:/, '');
  if (/^(Etc\/)?(UTC)?$/.test(name)) return utc;
  try {
    return zoneFromRule(name) ?? zoneFromIntl(name);
  } catch (thrown) {
    // As in C, a zone that is not known counts as UTC.
    if (thrown instanceof RangeError) return utc;
    throw thrown;
  }
}

const chosen = interpreterLocal((): { zone: Zone | undefined } => ({ zone: undefined }));

export const localZone = (): Zone => (chosen().zone ??= findZone());

export function forgetLocalZone(): void {
  chosen().zone = undefined;
}

/** The moment at which local clocks show `wall`. `daylight` is `tm_isdst`, which settles an hour that comes twice. */
export function fromWallClock(wall: number, daylight: number): number {
  const zone = localZone();
  const nearby = [-1, 1].map((days) => zone(wall + days * SECONDS_PER_DAY));
  const fitting = nearby.filter(({ seconds }) => zone(wall - seconds).seconds === seconds);
  const inOtherSeasons = (): Offset[] => [-90, 90, -180, 180].map((days) => zone(wall + days * SECONDS_PER_DAY));
  const isAsked = ({ isDaylight }: Offset): boolean => daylight < 0 || isDaylight === daylight > 0;
  return wall - ([...fitting, ...nearby].find(isAsked) ?? inOtherSeasons().find(isAsked) ?? nearby[0]!).seconds;
}
