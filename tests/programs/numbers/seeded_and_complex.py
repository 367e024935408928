import cmath
import decimal
import random

for seed in (0, -7, 2**70 + 1, 'text'):
    generator = random.Random(seed)
    print(generator.random(), [generator.getrandbits(count) for count in (0, 1, 32, 53, 54, 100)], generator.sample(range(99), 3))
saved = generator.getstate()
first = [generator.random() for _ in range(700)]
generator.setstate(saved)
print(first == [generator.random() for _ in range(700)], first[-1])

inf = cmath.inf
for name in 'sqrt exp log sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh'.split():
    shown = []
    for z in (0.5 - 2j, complex(-3, -0.0), complex(-inf, 1), complex(1, inf), 0j, 1000):
        try:
            shown.append(f'{getattr(cmath, name)(z):.11g}')
        except (ValueError, OverflowError) as error:
            shown.append(type(error).__name__)
    print(name, *shown)

print(decimal.Decimal(2).sqrt(), decimal.Decimal('2.675').quantize(decimal.Decimal('0.01')), f"{decimal.Decimal('1234.5'):,.2f}")
