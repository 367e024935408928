// `strftime` in the C locale, with the GNU flags and widths.
import { isLeapYear, modulo, MONTHS, wallSeconds, WEEKDAYS, type BrokenTime } from './calendar.ts';
import { fromWallClock, localZone } from './zones.ts';

export const COMPOSITE_FORMATS: Record<string, string | undefined> = {
  c: '%a %b %e %H:%M:%S %Y',
  D: '%m/%d/%y',
  x: '%m/%d/%y',
  F: '%Y-%m-%d',
  T: '%H:%M:%S',
  X: '%H:%M:%S',
  R: '%H:%M',
  r: '%I:%M:%S %p',
};

/** The ISO year and week, which are those of the week's Thursday. */
function isoWeek({ year, yearDay, weekday }: BrokenTime): [year: number, week: number] {
  const daysIn = (which: number): number => (isLeapYear(which) ? 366 : 365);
  const thursday = yearDay - 1 - weekday + 3;
  if (thursday >= daysIn(year)) return [year + 1, 1];
  return thursday < 0
    ? [year - 1, Math.floor((thursday + daysIn(year - 1)) / 7) + 1]
    : [year, Math.floor(thursday / 7) + 1];
}

function zoneName(time: BrokenTime): string {
  if (time.zone !== undefined || time.daylight < 0) return time.zone ?? '';
  const seasons = [0, 182].map((days) => localZone()(wallSeconds(time) + days * 86400));
  return (seasons.find(({ isDaylight }) => isDaylight === time.daylight > 0) ?? seasons[0]!).name;
}

function zoneOffset({ offset = 0, daylight }: BrokenTime): string {
  const minutes = Math.floor(Math.abs(offset) / 60);
  return daylight < 0
    ? ''
    : (offset < 0 ? '-' : '+') + String(Math.floor(minutes / 60) * 100 + (minutes % 60)).padStart(4, '0');
}

/** Text, or a number with its usual width and padding. */
type Field = string | [value: number, width: number, padding?: string];

const FIELDS: Record<string, ((time: BrokenTime) => Field) | undefined> = {
  a: ({ weekday }) => WEEKDAYS[weekday]!.slice(0, 3),
  A: ({ weekday }) => WEEKDAYS[weekday]!,
  b: ({ month }) => MONTHS[month - 1]!.slice(0, 3),
  h: ({ month }) => MONTHS[month - 1]!.slice(0, 3),
  B: ({ month }) => MONTHS[month - 1]!,
  C: ({ year }) => [Math.floor(year / 100), 1],
  d: ({ day }) => [day, 2],
  e: ({ day }) => [day, 2, ' '],
  g: (time) => [modulo(isoWeek(time)[0], 100), 2],
  G: (time) => [isoWeek(time)[0], 1],
  H: ({ hour }) => [hour, 2],
  I: ({ hour }) => [hour % 12 || 12, 2],
  j: ({ yearDay }) => [yearDay, 3],
  k: ({ hour }) => [hour, 2, ' '],
  l: ({ hour }) => [hour % 12 || 12, 2, ' '],
  m: ({ month }) => [month, 2],
  M: ({ minute }) => [minute, 2],
  n: () => '\n',
  p: ({ hour }) => (hour < 12 ? 'AM' : 'PM'),
  P: ({ hour }) => (hour < 12 ? 'am' : 'pm'),
  s: (time) => [fromWallClock(wallSeconds(time), time.daylight), 1],
  S: ({ second }) => [second, 2],
  t: () => '\t',
  u: ({ weekday }) => [weekday + 1, 1],
  U: ({ yearDay, weekday }) => [Math.floor((yearDay + 6 - ((weekday + 1) % 7)) / 7), 2],
  V: (time) => [isoWeek(time)[1], 2],
  w: ({ weekday }) => [(weekday + 1) % 7, 1],
  W: ({ yearDay, weekday }) => [Math.floor((yearDay + 6 - weekday) / 7), 2],
  y: ({ year }) => [modulo(year, 100), 2],
  Y: ({ year }) => [year, 1],
  z: zoneOffset,
  Z: zoneName,
  '%': () => '%',
};

const PADDINGS: Record<string, string | undefined> = { '-': '', _: ' ', '0': '0' };

export function formatTime(format: string, time: BrokenTime): string {
  return format.replace(
    /%([-_0^#]*)(\d{0,4})[EO]?([a-zA-Z%])/g,
    (whole, flags: string, width: string, letter: string) => {
      const composite = COMPOSITE_FORMATS[letter];
      const field = composite === undefined ? FIELDS[letter]?.(time) : formatTime(composite, time);
      if (field === undefined) return whole;
      const padding = PADDINGS[flags.replace(/[#^]/g, '').slice(-1)];
      if (typeof field !== 'string')
        return String(field[0]).padStart(Math.max(Number(width), field[1]), padding ?? field[2] ?? '0');
      const swapped = !flags.includes('#') ? field : 'pZ'.includes(letter) ? field.toLowerCase() : field.toUpperCase();
      return (flags.includes('^') ? field.toUpperCase() : swapped).padStart(Number(width), padding || ' ');
    },
  );
}
