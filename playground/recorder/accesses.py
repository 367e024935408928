"""Rewrites a file so that its attribute accesses go through `explain`, and keeps the explanations.

`x.name` becomes `__note__(site, __read__(x, "name"))()`. The lookup itself, and the raising of its error, are done
by native functions called from the program's own frame, so code that looks at its caller sees no difference.
"""

import ast
import builtins
from types import CodeType, MethodType

from glasspy import explain

from .classes import numbered

MAX_DISTINCT = 300
MAX_EXPLAINED = 3000

sites: list[dict[str, object]] = []
accesses: dict[tuple[object, ...], dict[str, object]] = {}
explained = 0


def is_full() -> bool:
    return explained >= MAX_EXPLAINED or len(accesses) >= MAX_DISTINCT


def raising(error: BaseException) -> object:
    """A callable that raises `error` and adds no frame to its traceback."""
    finished = (None for _ in ())
    finished.close()
    return MethodType(finished.throw, error)


def note(site: int, explanation: explain.Explanation) -> object:
    global explained
    if not is_full():
        explained += 1
        # Accesses at one site that took the same path are listed once.
        path = [(step.subject, *map(id, step.classes)) for step in explanation.steps]
        key = site, explanation.error is None, *path
        if key not in accesses:
            accesses[key] = {**sites[site], "count": 0, "explanation": numbered(explanation)}
        accesses[key]["count"] += 1
        if is_full():
            vars(builtins).update(__read__=getattr, __write__=setattr, __note__=lambda site, value: [value].pop)
    return [explanation.result].pop if explanation.error is None else raising(explanation.error)


def reorder(value: object, target: object, name: str) -> tuple[object, str, object]:
    """An assignment evaluates its value before its target."""
    return target, name, value


vars(builtins).update(__read__=explain.getattr, __write__=explain.setattr, __note__=note, __reorder__=reorder)


def call(name: str, *arguments: ast.expr) -> ast.Call:
    return ast.Call(ast.Name(name, ast.Load()), list(arguments), [])


class Rewriter(ast.NodeTransformer):
    def __init__(self, source: str, file: str) -> None:
        self.lines = source.encode().splitlines()
        self.file = file
        self.class_name = ""

    def noted(self, node: ast.AST, operation: ast.Call) -> ast.Call:
        is_whole = node.lineno == node.end_lineno
        source = self.lines[node.lineno - 1][node.col_offset : node.end_col_offset if is_whole else None]
        sites.append({"file": self.file, "line": node.lineno, "source": source.decode() + ("" if is_whole else "…")})
        return ast.copy_location(ast.Call(call("__note__", ast.Constant(len(sites) - 1), operation), [], []), node)

    def name_of(self, node: ast.Attribute) -> ast.Constant:
        is_private = self.class_name and node.attr.startswith("__") and not node.attr.endswith("__")
        return ast.Constant(f"_{self.class_name}{node.attr}" if is_private else node.attr)

    def visit_Attribute(self, node: ast.Attribute) -> ast.expr:
        self.generic_visit(node)
        if not isinstance(node.ctx, ast.Load):
            return node
        return self.noted(node, call("__read__", node.value, self.name_of(node)))

    def visit_Assign(self, node: ast.Assign) -> ast.stmt:
        self.generic_visit(node)
        target, *others = node.targets
        if others or not isinstance(target, ast.Attribute):
            return node
        arguments = ast.Starred(call("__reorder__", node.value, target.value, self.name_of(target)), ast.Load())
        return ast.copy_location(ast.Expr(self.noted(node, call("__write__", arguments))), node)

    def visit_ClassDef(self, node: ast.ClassDef) -> ast.stmt:
        body, node.body = node.body, []
        self.generic_visit(node)
        outer, self.class_name = self.class_name, node.name.lstrip("_")
        node.body = [self.visit(statement) for statement in body]
        self.class_name = outer
        return node

    def keeping(self, node: ast.AST, field: str) -> ast.AST:
        kept = getattr(node, field)
        setattr(node, field, None)
        self.generic_visit(node)
        setattr(node, field, kept)
        return node

    # Annotations can be read back as text, and a pattern allows no calls.

    def visit_arg(self, node: ast.arg) -> ast.AST:
        return node

    def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.AST:
        return self.keeping(node, "annotation")

    def visit_FunctionDef(self, node: ast.FunctionDef | ast.AsyncFunctionDef) -> ast.AST:
        return self.keeping(node, "returns")

    visit_AsyncFunctionDef = visit_FunctionDef

    def visit_match_case(self, node: ast.match_case) -> ast.AST:
        return self.keeping(node, "pattern")


def compile_file(path: str, file: str) -> CodeType:
    with open(path, encoding="utf-8") as stream:
        source = stream.read()
    tree = Rewriter(source, file).visit(compile(source, path, "exec", ast.PyCF_ONLY_AST))
    return compile(ast.fix_missing_locations(tree), path, "exec")
