# A small language: a tokenizer, a precedence parser, a tree walker, and a stack machine that must agree with it.
import time
from dataclasses import dataclass

KEYWORDS = {"fun", "let", "if", "else", "while", "return", "and", "or", "not"}
PRECEDENCE = {"or": 1, "and": 2, "==": 3, "!=": 3, "<": 4, "<=": 4, ">": 4, ">=": 4, "+": 5, "-": 5, "*": 6, "/": 6, "%": 6}


@dataclass
class Token:
    kind: str
    text: str
    line: int


def tokenize(source):
    position, line = 0, 1
    while position < len(source):
        character = source[position]
        start = position
        if character.isspace():
            line += character == "\n"
            position += 1
        elif character.isdigit():
            while position < len(source) and source[position].isdigit():
                position += 1
            yield Token("number", source[start:position], line)
        elif character.isalpha():
            while position < len(source) and source[position].isalnum():
                position += 1
            word = source[start:position]
            yield Token("symbol" if word in KEYWORDS else "name", word, line)
        else:
            position += 2 if source[start:start + 2] in PRECEDENCE else 1
            yield Token("symbol", source[start:position], line)
    yield Token("end", "", line)


class Node:
    def __init__(self, *fields):
        for name, value in zip(self.fields, fields):
            setattr(self, name, value)


class Number(Node):
    fields = ("value",)


class Name(Node):
    fields = ("name",)


class Binary(Node):
    fields = ("operator", "left", "right")


class Call(Node):
    fields = ("name", "arguments")


class Assign(Node):
    fields = ("name", "value")


class If(Node):
    fields = ("test", "body", "otherwise")


class While(Node):
    fields = ("test", "body")


class Return(Node):
    fields = ("value",)


class Function(Node):
    fields = ("name", "parameters", "body")


class Parser:
    def __init__(self, source):
        self.tokens = list(tokenize(source))
        self.index = 0

    @property
    def current(self):
        return self.tokens[self.index]

    def advance(self):
        self.index += 1
        return self.tokens[self.index - 1]

    def accept(self, text):
        if self.current.kind == "symbol" and self.current.text == text:
            return self.advance()
        return None

    def expect(self, text):
        if not self.accept(text):
            raise SyntaxError(f"line {self.current.line}: expected {text!r}")

    def separated(self, parse):
        items = []
        while not self.accept(")"):
            items.append(parse())
            self.accept(",")
        return items

    def program(self):
        functions = {}
        while self.accept("fun"):
            name = self.advance().text
            self.expect("(")
            functions[name] = Function(name, self.separated(lambda: self.advance().text), self.block())
        return functions

    def block(self):
        self.expect("{")
        body = []
        while not self.accept("}"):
            body.append(self.statement())
        return body

    def statement(self):
        if self.accept("if"):
            return If(self.expression(), self.block(), self.block() if self.accept("else") else [])
        if self.accept("while"):
            return While(self.expression(), self.block())
        if self.accept("return"):
            node = Return(self.expression())
        else:
            self.accept("let")
            name = self.advance().text
            self.expect("=")
            node = Assign(name, self.expression())
        self.expect(";")
        return node

    def expression(self, least=1):
        left = self.primary()
        while PRECEDENCE.get(self.current.text, 0) >= least:
            operator = self.advance().text
            left = Binary(operator, left, self.expression(PRECEDENCE[operator] + 1))
        return left

    def primary(self):
        if self.accept("("):
            inner = self.expression()
            self.expect(")")
            return inner
        token = self.advance()
        if token.kind == "number":
            return Number(int(token.text))
        return Call(token.text, self.separated(self.expression)) if self.accept("(") else Name(token.text)


OPERATIONS = {
    "+": lambda a, b: a + b, "-": lambda a, b: a - b, "*": lambda a, b: a * b, "/": lambda a, b: a // b,
    "%": lambda a, b: a % b, "==": lambda a, b: a == b, "!=": lambda a, b: a != b, "<": lambda a, b: a < b,
    "<=": lambda a, b: a <= b, ">": lambda a, b: a > b, ">=": lambda a, b: a >= b,
    "and": lambda a, b: a and b, "or": lambda a, b: a or b,
}


class Walker:
    def __init__(self, functions):
        self.functions = functions

    def call(self, name, arguments):
        function = self.functions[name]
        return self.run(function.body, dict(zip(function.parameters, arguments)))

    def run(self, body, scope):
        for node in body:
            result = getattr(self, "run_" + type(node).__name__)(node, scope)
            if result is not None:
                return result
        return None

    def run_Assign(self, node, scope):
        scope[node.name] = self.evaluate(node.value, scope)

    def run_If(self, node, scope):
        return self.run(node.body if self.evaluate(node.test, scope) else node.otherwise, scope)

    def run_While(self, node, scope):
        while self.evaluate(node.test, scope):
            result = self.run(node.body, scope)
            if result is not None:
                return result
        return None

    def run_Return(self, node, scope):
        return self.evaluate(node.value, scope)

    def evaluate(self, node, scope):
        if isinstance(node, Name):
            return scope[node.name]
        if isinstance(node, Number):
            return node.value
        if isinstance(node, Binary):
            return OPERATIONS[node.operator](self.evaluate(node.left, scope), self.evaluate(node.right, scope))
        return self.call(node.name, [self.evaluate(argument, scope) for argument in node.arguments])


PUSH, LOAD, STORE, OPERATE, JUMP, JUMP_UNLESS, CALL, RETURN = range(8)


class Assembler:
    def __init__(self, function):
        self.slots = {name: slot for slot, name in enumerate(function.parameters)}
        self.code = []
        self.emit_all(function.body)

    def slot(self, name):
        return self.slots.setdefault(name, len(self.slots))

    def add(self, operation, argument=None):
        self.code.append((operation, argument))
        return len(self.code) - 1

    def patch(self, index):
        self.code[index] = (self.code[index][0], len(self.code))

    def emit_all(self, nodes):
        for node in nodes:
            self.emit(node)

    def emit(self, node):
        match node:
            case Number():
                self.add(PUSH, node.value)
            case Name():
                self.add(LOAD, self.slot(node.name))
            case Binary(left=left, right=right):
                self.emit_all([left, right])
                self.add(OPERATE, OPERATIONS[node.operator])
            case Call():
                self.emit_all(node.arguments)
                self.add(CALL, (node.name, len(node.arguments)))
            case Assign():
                self.emit(node.value)
                self.add(STORE, self.slot(node.name))
            case Return():
                self.emit(node.value)
                self.add(RETURN)
            case If():
                self.emit(node.test)
                skip = self.add(JUMP_UNLESS)
                self.emit_all(node.body)
                finish = self.add(JUMP)
                self.patch(skip)
                self.emit_all(node.otherwise)
                self.patch(finish)
            case While():
                top = len(self.code)
                self.emit(node.test)
                leave = self.add(JUMP_UNLESS)
                self.emit_all(node.body)
                self.add(JUMP, top)
                self.patch(leave)


def execute(assembled, name):
    stack, calls = [], []
    code, variables, counter = assembled[name].code, [0] * len(assembled[name].slots), 0
    while True:
        operation, argument = code[counter]
        counter += 1
        if operation == LOAD:
            stack.append(variables[argument])
        elif operation == PUSH:
            stack.append(argument)
        elif operation == OPERATE:
            right = stack.pop()
            stack[-1] = argument(stack[-1], right)
        elif operation == STORE:
            variables[argument] = stack.pop()
        elif operation == JUMP_UNLESS:
            if not stack.pop():
                counter = argument
        elif operation == JUMP:
            counter = argument
        elif operation == CALL:
            callee, count = assembled[argument[0]], argument[1]
            calls.append((code, variables, counter))
            code, variables, counter = callee.code, stack[-count:] + [0] * (len(callee.slots) - count), 0
            del stack[-count:]
        elif calls:
            code, variables, counter = calls.pop()
        else:
            return stack.pop()


SOURCE = """
fun fib(n) { if n < 2 { return n; } return fib(n - 1) + fib(n - 2); }
fun steps(n) {
  let count = 0;
  while n != 1 { if n % 2 == 0 { n = n / 2; } else { n = 3 * n + 1; } count = count + 1; }
  return count;
}
fun prime(n) {
  let d = 2;
  while d * d <= n { if n % d == 0 { return 0; } d = d + 1; }
  return 1;
}
fun main() {
  let total = fib(22);
  let i = 2;
  while i < 3000 { total = total + steps(i) + prime(i * 7 + 1); i = i + 1; }
  return total;
}
"""


def run():
    for _ in range(200):
        functions = Parser(SOURCE).program()
    assembled = {name: Assembler(function) for name, function in functions.items()}
    return Walker(functions).call("main", []), execute(assembled, "main")


start = time.time()
result = run()
print(result)
print(time.time() - start)
