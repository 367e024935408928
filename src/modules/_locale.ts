// The module _locale. The C locale, with or without UTF-8, is the only one on every host.
import {
  dictOf,
  errorOf,
  exceptionType,
  ExceptionType,
  interpreterLocal,
  nativeModule,
  PyList,
  richCompare,
  valueError,
  type PyValue,
} from '../objects/index.ts';
import { MONTHS, WEEKDAYS } from './time/calendar.ts';
import { COMPOSITE_FORMATS } from './time/strftime.ts';

const ErrorType = exceptionType('locale.Error', ExceptionType);
const CATEGORIES = ['LC_CTYPE', 'LC_NUMERIC', 'LC_TIME', 'LC_COLLATE', 'LC_MONETARY', 'LC_MESSAGES'];
const LC_ALL = 6;
const CHAR_MAX = 127;

const chosen = interpreterLocal(() => CATEGORIES.map((name): string => (name === 'LC_CTYPE' ? 'C.UTF-8' : 'C')));

function describeLocale(category: number): string {
  const names = chosen();
  if (category !== LC_ALL) return names[category]!;
  return new Set(names).size === 1 ? names[0]! : CATEGORIES.map((name, i) => `${name}=${names[i]}`).join(';');
}

function setLocale(category: number, locale: string | undefined): PyValue {
  if (category < 0 || category > LC_ALL)
    throw errorOf(ErrorType, locale === undefined ? 'locale query failed' : 'unsupported locale setting');
  if (locale === undefined) return describeLocale(category);
  const wanted = CATEGORIES.map((name) => new RegExp(`${name}=([^;]*)`).exec(locale)?.[1] ?? locale);
  if (!wanted.every((name) => /^(|POSIX|C|C\.(UTF|utf)-?8)$/.test(name)))
    throw errorOf(ErrorType, 'unsupported locale setting');
  wanted.forEach((name, i) => {
    if (category === LC_ALL || category === i) chosen()[i] = name === 'POSIX' ? 'C' : name || 'C.UTF-8';
  });
  return describeLocale(category);
}

function conventions(): PyValue {
  const entries: Record<string, PyValue> = {};
  for (const name of ['int_curr_symbol', 'currency_symbol', 'mon_decimal_point', 'mon_thousands_sep'])
    entries[name] = '';
  Object.assign(entries, { mon_grouping: new PyList([]), positive_sign: '', negative_sign: '' });
  for (const name of [
    'int_frac_digits',
    'frac_digits',
    'p_cs_precedes',
    'p_sep_by_space',
    'n_cs_precedes',
    'n_sep_by_space',
    'p_sign_posn',
    'n_sign_posn',
  ])
    entries[name] = CHAR_MAX;
  return dictOf({ ...entries, decimal_point: '.', thousands_sep: '', grouping: new PyList([]) });
}

/** What `nl_langinfo` gives, by the name of its key. */
function information(): [name: string, value: string][] {
  const days = [WEEKDAYS[6]!, ...WEEKDAYS.slice(0, 6)];
  const numbered = (prefix: string, names: string[]): [string, string][] =>
    names.flatMap((name, i): [string, string][] => [
      [`${prefix}_${i + 1}`, name],
      [`AB${prefix}_${i + 1}`, name.slice(0, 3)],
    ]);
  const { c, x, X, r } = COMPOSITE_FORMATS;
  const rest = {
    CODESET: 'UTF-8',
    D_T_FMT: c!,
    D_FMT: x!,
    T_FMT: X!,
    T_FMT_AMPM: r!,
    AM_STR: 'AM',
    PM_STR: 'PM',
    RADIXCHAR: '.',
    THOUSEP: '',
    YESEXPR: '^[yY]',
    NOEXPR: '^[nN]',
    CRNCYSTR: '-',
    ERA: '',
    ALT_DIGITS: '',
  };
  return [...numbered('DAY', days), ...numbered('MON', MONTHS), ...Object.entries(rest)];
}

export default nativeModule('_locale', 'The conventions of the C locale.', (module) => {
  const known = information();
  CATEGORIES.forEach((name, i) => module.value(name, i));
  known.forEach(([name], i) => module.value(name, i));
  module
    .types(ErrorType)
    .values({ LC_ALL, CHAR_MAX })
    .function(
      'setlocale(category: int, locale: text? = None, /)',
      'Set or ask for the locale of a category.',
      setLocale,
    )
    .function('localeconv()', 'The conventions for numbers and money.', conventions)
    .function('getencoding()', 'The encoding of the locale.', () => 'UTF-8')
    .function('strxfrm(string: str, /)', 'A key for sorting text.', (text) => text)
    .function(
      'strcoll(os1: str, os2: str, /)',
      'Compare two strings.',
      (a, b) => Number(richCompare(a, b, 'gt')) - Number(richCompare(a, b, 'lt')),
    )
    .function('nl_langinfo(key: int, /)', 'A name or a format of the locale.', (key) => {
      if (known[key] === undefined) throw valueError('unsupported langinfo constant');
      return known[key][1];
    });
});
