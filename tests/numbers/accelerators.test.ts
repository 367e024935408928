// The short cuts of `datetime` and `decimal` must do what the library's Python code does. A module that is run from
// its file, rather than imported, has none.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { answers, sample } from './evaluate.ts';

const twins = (name: string): string => `
import ${name} as quick, types
general = types.ModuleType(quick.__name__)
with open(quick.__spec__.origin) as file:
    exec(compile(file.read(), 'general', 'exec'), vars(general))
def attempt(source, names):
    try:
        result = eval(source, names)
        return [repr(result), str(result), type(result).__name__]
    except Exception as error:
        return [type(error).__name__, str(error)]`;

async function expectAgreement(program: string, cases: unknown[][]): Promise<void> {
  const results = await answers<unknown[]>(program, cases);
  results.forEach(([quick, general], i) => expect(quick, JSON.stringify(cases[i])).toEqual(general));
}

const digits = (maxLength: number) => fc.string({ unit: fc.constantFrom(...'0001455599923'), maxLength, size: 'max' });
const decimal = fc
  .tuple(
    fc.constantFrom('', '', '-'),
    fc.oneof(digits(3), digits(30)),
    fc.oneof(digits(3), digits(20)),
    fc.constantFrom('', '', '', 'e3', 'e-9', 'e140'),
  )
  .map(([sign, whole, fraction, exponent]) => `${sign}${whole || '0'}.${fraction}${exponent}`);

test('decimal', () => {
  const program = `${twins('_pydecimal')}
SOURCES = [compile(each, '', 'eval') for each in
    'a a+b a-b a*b a/b a+7 -3*a a/8 5-a a<b a>=b a==b a==0 a.quantize(b) a.quantize(D("0.01"),"ROUND_HALF_UP") round(a,1) D(a)'.split()]
def run(module, a, b, precision, rounding, trap):
    outcomes = []
    for source in SOURCES:
        context = module.Context(precision, 'ROUND_' + rounding)
        context.traps[getattr(module, trap)] = True
        module.setcontext(context)
        outcome = attempt(source, {'a': module.Decimal(a), 'b': module.Decimal(b), 'D': module.Decimal})
        outcomes.append([outcome, sorted(flag.__name__ for flag, is_set in context.flags.items() if is_set)])
    return outcomes
def answer(*case):
    return [run(module, *case) for module in (quick, general)]`;
  const rounding = fc.constantFrom(...'UP DOWN CEILING FLOOR HALF_UP HALF_DOWN HALF_EVEN 05UP'.split(' '));
  const trap = fc.constantFrom('Clamped', 'Clamped', 'Clamped', 'Inexact', 'Rounded');
  const operand = fc.oneof(
    { weight: 12, arbitrary: decimal },
    { weight: 1, arbitrary: fc.constantFrom('NaN', '-Inf', '-0', '999') },
  );
  return expectAgreement(
    program,
    sample(fc.tuple(operand, operand, fc.constantFrom(1, 3, 9, 28), rounding, trap), 500),
  );
});

test('datetime', () => {
  const program = `${twins('_pydatetime')}
SOURCES = [compile(each.strip(), '', 'eval') for each in """a; t; t + t; t - timedelta(1, 2, 3); t.total_seconds(); t < -t; t == t
    a + t; a - t; a - b; a < b; a == b; a >= a + timedelta(0, 0, 1); a.isoformat(); a.isoformat(' ', 'seconds'); a.timetz()
    a.date() + t; a.date() - t; a.date() - b.date(); a.date() <= b.date(); a.date().isoformat(); a.toordinal(); a.weekday()
    date.fromordinal(t.days); date.fromisoformat(str(a)[:10]); datetime.fromisoformat(str(a)); datetime.fromisoformat(str(a)[:16] + 'Z')
    date(a.year, a.month, a.day + 1); a.replace(hour=a.hour + 1, fold=1); hash(a) == hash(a + timedelta())
    a.strftime('%Y-%m-%d %H:%M:%S.%f %%'); a.date().strftime('%d/%m %H %f')""".replace('\\n', ';').split(';')]
def run(module, first, second, parts):
    def moment(ordinal, seconds, microsecond, minutes):
        zone = None if minutes is None else module.timezone(module.timedelta(minutes=minutes))
        day = general.date.fromordinal(ordinal)
        return module.datetime(day.year, day.month, day.day, seconds // 3600, seconds // 60 % 60, seconds % 60, microsecond, zone)
    names = vars(module) | {'a': moment(*first), 'b': moment(*second), 't': module.timedelta(*parts)}
    return [attempt(source, names) for source in SOURCES]
def answer(*case):
    return [run(module, *case) for module in (quick, general)]`;
  const ordinal = fc.oneof(fc.integer({ min: 1, max: 3_652_059 }), fc.integer({ min: 730_170, max: 730_190 }));
  const moment = fc.tuple(
    ordinal,
    fc.nat(86_399),
    fc.oneof(fc.constant(0), fc.nat(999_999)),
    fc.constantFrom(null, null, 0, 90, -601),
  );
  const parts = fc.array(
    fc.oneof(fc.integer({ min: -3, max: 3 }), fc.integer({ min: -2e6, max: 2e6 }), fc.constant(0.5)),
    { maxLength: 7 },
  );
  return expectAgreement(program, sample(fc.tuple(moment, moment, parts), 400));
});
