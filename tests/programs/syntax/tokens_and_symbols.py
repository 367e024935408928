import io
import symtable
import tokenize

for token in tokenize.generate_tokens(io.StringIO("if é:  # note\r\n\tf'{{{a:>3}' '''\n'''").readline):
    print(tokenize.tok_name[token.exact_type], repr(token.string), token.start, token.end)

try:
    list(tokenize.generate_tokens(io.StringIO("(1,\n").readline))
except tokenize.TokenError as error:
    print(error)

table = symtable.symtable("def f(a):\n    b = 1\n    return lambda: a + c", "<symbols>", "exec")
function = table.lookup("f").get_namespace()
inner = function.get_children()[0]
print(function.get_parameters(), sorted(function.get_locals()), inner.get_name(), inner.get_frees(), inner.get_globals())
