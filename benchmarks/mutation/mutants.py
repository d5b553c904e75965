"""Every small fault that can be put into a source file, and a seeded sample of them."""

import ast
import copy
import hashlib
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

FOLDERS = ("regulation", "assessment/checks")
_OPERATORS = {ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Div, ast.Div: ast.Mult}
_OPERATORS |= {ast.BitAnd: ast.BitOr, ast.And: ast.Or, ast.Or: ast.And}
_COMPARISONS = {ast.Lt: ast.GtE, ast.LtE: ast.Gt, ast.Gt: ast.LtE, ast.GtE: ast.Lt, ast.Eq: ast.NotEq}
_COMPARISONS |= {ast.NotEq: ast.Eq, ast.In: ast.NotIn, ast.NotIn: ast.In}
_PAIRS = (("min", "max"), ("minimum", "maximum"), ("fmin", "fmax"), ("argmin", "argmax"), ("any", "all"))
_OPPOSITES = dict(_PAIRS) | {second: first for first, second in _PAIRS}
_TOLERANCE = 1e-5  # a smaller number only keeps a division from zero, or forgives rounding
_NOT_LOGIC = ("annotation", "returns", "decorator_list")


@dataclass(frozen=True)
class Mutant:
    path: str
    line: int
    statement: int  # the first line of the statement that holds it
    span: tuple[int, int]  # in the file's bytes
    before: str
    after: str
    text: str  # of its line
    repeat: int  # tells apart like mutants of like lines

    @property
    def name(self):
        """It stays the same when other lines of the file change."""
        return hashlib.sha256(repr((self.path, self.text, self.before, self.after, self.repeat)).encode()).hexdigest()[
            :8
        ]

    def applied_to(self, source):
        return source[: self.span[0]] + f"({self.after})".encode() + source[self.span[1] :]

    def __str__(self):
        return f"{self.name} {self.path}:{self.line}: {self.before}  ->  {self.after}"


def every_mutant(root):
    paths = sorted(path for folder in FOLDERS for path in (Path(root) / folder).rglob("*.py"))
    paths = [path for path in paths if "messages" not in path.relative_to(root).parts]  # wording, and no rule
    return [mutant for path in paths for mutant in mutants_of(path.relative_to(root).as_posix(), path.read_bytes())]


def sample(mutants, count, seed):
    """By hash, so that an edit of the source changes only the mutants of the lines that it touches."""
    return sorted(mutants, key=lambda one: hashlib.sha256(f"{seed} {one.name}".encode()).digest())[:count]


def mutants_of(path, source):
    lines, repeats = source.splitlines(keepends=True), Counter()
    starts = [0, 0]
    for line in lines:
        starts.append(starts[-1] + len(line))
    for statement, node in _expressions(ast.parse(source), 1):
        span = starts[node.lineno] + node.col_offset, starts[node.end_lineno] + node.end_col_offset
        for changed in _changes(node):
            change = ast.unparse(node), ast.unparse(changed), lines[node.lineno - 1].decode().strip()
            repeats[change] += 1
            yield Mutant(path, node.lineno, statement, span, *change, repeats[change])


def _expressions(node, statement):
    """Each with the line of its statement. Types, decorators, messages and the `strict` of `zip` are left out."""
    if isinstance(node, ast.JoinedStr):
        return
    if isinstance(node, ast.Call) and ast.unparse(node.func) == "zip":
        yield from (found for argument in node.args for found in _expressions(argument, statement))
        return
    if isinstance(node, ast.stmt):
        statement = node.lineno
    if isinstance(node, ast.expr):
        yield statement, node
    for name, value in ast.iter_fields(node):
        for child in value if isinstance(value, list) else [value]:
            if isinstance(child, ast.AST) and name not in _NOT_LOGIC:
                yield from _expressions(child, statement)


def _changes(node):
    def replaced(original, **fields):
        changed = copy.copy(original)
        vars(changed).update(fields)
        return changed

    match node:
        case ast.Constant(value=bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(value=int(value)):
            yield ast.Constant(value + 1)
        case ast.Constant(value=float(value)) if value == 0 or value > _TOLERANCE:
            yield ast.Constant(round(1.25 * value, 9) or 1.0)
        case ast.BinOp() | ast.BoolOp() if type(node.op) in _OPERATORS:
            yield replaced(node, op=_OPERATORS[type(node.op)]())
            if isinstance(node.op, ast.Mult):
                yield from (node.left, node.right)
        case ast.Compare(ops=[first, *others]) if type(first) in _COMPARISONS:
            yield replaced(node, ops=[_COMPARISONS[type(first)](), *others])
        case ast.UnaryOp(op=ast.Not() | ast.Invert() | ast.USub()):
            yield node.operand
        case ast.Call(func=ast.Name(id=name)) if name in _OPPOSITES:
            yield replaced(node, func=ast.Name(_OPPOSITES[name]))
        case ast.Call(func=ast.Attribute(attr=name)) if name in _OPPOSITES:
            yield replaced(node, func=replaced(node.func, attr=_OPPOSITES[name]))
        case ast.Call(func=ast.Name(id="abs") | ast.Attribute(attr="abs"), args=[argument]):
            yield argument
