# Programs of the size that other programs generate.
import sys


def run(source):
    names = {}
    exec(source, names)
    print(names['result'])


run(''.join(f'name{i} = {i} + 1\n' for i in range(100_000)) + 'result = name99999')
run('def f(n):\n' + '    n = n + 2\n' * 20_000 + '    return n\nresult = f(0)')
run(f'result = sum({list(range(100_000))})')
run('result = len({' + ''.join(f'"{i}": [{i}, ()],' for i in range(100_000)) + '})')
run('n = 998\nif n < 0: pass\n' + ''.join(f'elif n == {i}: result = {i}\n' for i in range(1000)))
run('n = 2\nresult = ' + ' - '.join(['n'] * 1000))
run(f'def f({", ".join(f"p{i}" for i in range(300))}): return p0, p299\nresult = f{tuple(range(300))}')
print(min(*range(1, 1_000_001)), (lambda *items: len(items))(*range(10**6)), len(bytes(10**6).decode()))


def descend(levels):
    return levels and descend(levels - 1) + 1


sys.setrecursionlimit(100_000)
print(descend(90_000))
