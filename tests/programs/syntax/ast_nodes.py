import ast
import copy

tree = ast.parse("def f(a, *, b=-1.5):\n    return f'{a!r:>{b}}', b'x', ...")
print(ast.dump(tree))
print(ast.unparse(copy.deepcopy(tree)))
print(repr(tree))
print(ast.BinOp.__doc__, ast.Dict._field_types, ast.arg._attributes)
print(ast.dump(ast.Call(ast.Name("f"))), ast.dump(copy.replace(ast.Name("a"), id="b")))
print(ast.dump(ast.parse("'%-3s and %r' % (a, __debug__)", mode="eval", optimize=1)))


class Double(ast.NodeTransformer):
    def visit_Constant(self, node):
        return ast.Constant(node.value * 2)


print(eval(compile(ast.fix_missing_locations(Double().visit(ast.parse("1 + 2", mode="eval"))), "<tree>", "eval")))

for body in [
    ast.Name("a", ast.Store()),
    ast.BoolOp(ast.And(), []),
    ast.Constant([]),
    ast.Tuple([None]),
    ast.Name(1),
    ast.Add(),
]:
    try:
        compile(ast.fix_missing_locations(ast.Expression(body)), "<tree>", "eval")
    except (TypeError, ValueError) as error:
        print(type(error).__name__, error)
