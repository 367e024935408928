// Days of the proleptic Gregorian calendar, numbered from 1 January of the year 1.

export const LAST_ORDINAL = 3_652_059;

const MONTH_LENGTHS = [0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const DAYS_PER_ERA = 146_097;
/** Counting from 1 March of the year 0 puts each leap day at the end of a year. */
const DAYS_BEFORE_ORDINALS = 305;

export const isWithin = (value: unknown, least: number, most: number): value is number =>
  typeof value === 'number' && (value | 0) === value && value >= least && value <= most;

export function isDate(year: unknown, month: unknown, day: unknown): boolean {
  if (!isWithin(year, 1, 9999) || !isWithin(month, 1, 12)) return false;
  const isLeapMonth = month === 2 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return isWithin(day, 1, isLeapMonth ? 29 : MONTH_LENGTHS[month]!);
}

const daysBeforeYear = (years: number): number =>
  years * 365 + (years >> 2) - ((years / 100) | 0) + ((years / 400) | 0);
/** From March on, every five months have 153 days. */
const daysBeforeMonth = (months: number): number => ((153 * months + 2) / 5) | 0;

export function ordinalOf(year: number, month: number, day: number): number {
  const days =
    month > 2
      ? daysBeforeYear(year) + daysBeforeMonth(month - 3)
      : daysBeforeYear(year - 1) + daysBeforeMonth(month + 9);
  return days + day - 1 - DAYS_BEFORE_ORDINALS;
}

export function dateOf(ordinal: number): [year: number, month: number, day: number] {
  const days = ordinal + DAYS_BEFORE_ORDINALS;
  let years = Math.floor((days * 400) / DAYS_PER_ERA) + 1;
  while (daysBeforeYear(years) > days) years--;
  const withinYear = days - daysBeforeYear(years);
  const months = ((5 * withinYear + 2) / 153) | 0;
  const day = withinYear - daysBeforeMonth(months) + 1;
  return months < 10 ? [years, months + 3, day] : [years + 1, months - 9, day];
}
