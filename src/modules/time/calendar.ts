// Arithmetic on the Gregorian calendar, for years far beyond what a JavaScript Date holds.

export const SECONDS_PER_DAY = 86400;
/** The calendar repeats every 400 years, so a date can be moved into the range of Date and back. */
const DAYS_PER_CYCLE = 146097;

export const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];
export const MONTHS = [
  'January',
  'February',
  'March',
  'April',
  'May',
  'June',
  'July',
  'August',
  'September',
  'October',
  'November',
  'December',
];

export const modulo = (value: number, divisor: number): number => ((value % divisor) + divisor) % divisor;
export const isLeapYear = (year: number): boolean => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
/** Monday is 0. */
export const weekdayOf = (days: number): number => modulo(days + 3, 7);

/** Days since 1970. A month or day out of range carries over. */
export function daysFromCivil(year: number, month: number, day: number): number {
  const carried = year + Math.floor((month - 1) / 12);
  const cycles = Math.floor((carried - 2000) / 400);
  return (
    Date.UTC(carried - cycles * 400, modulo(month - 1, 12)) / (SECONDS_PER_DAY * 1000) +
    cycles * DAYS_PER_CYCLE +
    day -
    1
  );
}

export function civilFromDays(days: number): [year: number, month: number, day: number] {
  const date = new Date(modulo(days, DAYS_PER_CYCLE) * SECONDS_PER_DAY * 1000);
  return [date.getUTCFullYear() + Math.floor(days / DAYS_PER_CYCLE) * 400, date.getUTCMonth() + 1, date.getUTCDate()];
}

/** The fields of `struct_time`. */
export interface BrokenTime {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
  weekday: number;
  yearDay: number;
  daylight: number;
  zone: string | undefined;
  offset: number | undefined;
}

export function wallSeconds({ year, month, day, hour, minute, second }: BrokenTime): number {
  return daysFromCivil(year, month, day) * SECONDS_PER_DAY + hour * 3600 + minute * 60 + second;
}
