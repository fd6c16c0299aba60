"""Formula text to a tree. Only the forms named here are accepted, and nothing in the text ever runs."""

import re
from collections.abc import Callable
from itertools import pairwise
from typing import Literal, NamedTuple

from dijkregels.errors import DijkregelsError
from dijkregels.expressions import tree
from dijkregels.expressions.tree import FUNCTIONS, Expr

MAX_LENGTH = 10_000
MAX_NESTING = 40
KEYWORDS = frozenset({"and", "or", "not", "if", "else", "in", "pi", "true", "false", "True", "False"})
NAME = r"[^\W\d]\w*"

_TOKEN = re.compile(
    r"""\s*(?:(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)"""
    rf"""|(?P<name>{NAME}(?:\.{NAME})*)|(?P<category>'[^']*'|"[^"]*")"""
    r"""|(?P<sign>\*\*|<=|>=|==|!=|=<|=>|<>|[-+*/<>()\[\],=≤≥≠])|(?P<other>\S))"""
)
# What word processors and reports put in the place of the plain character.
_PASTED = str.maketrans("−–×·⋅÷‘’“”", "--***/''\"\"")
_SIGNS = {"≤": "<=", "≥": ">=", "≠": "!="}
_COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
_ADVICE = {
    "^": "Write ** for a power.",
    "=": "Write == to compare. A formula does not start with = or with its own name.",
    "=<": "Write <=.",
    "=>": "Write >=.",
    "<>": "Write != for 'is not'.",
    "&": "Write 'and'.",
    "|": "Write 'or', or abs(x) for an absolute value.",
    "!": "Write 'not'.",
    "%": "Write a percentage as a fraction: 0.35 for 35%.",
    ";": "Separate arguments with a comma.",
    ":": "Write a ratio with a slash: 1/3000.",
    "'": "Close the quote.",
    '"': "Close the quote.",
    "√": "Write sqrt(x).",
    "AND": "Write 'and' in lower case.",
    "OR": "Write 'or' in lower case.",
}


class FormulaError(DijkregelsError):
    """A fault in a formula, `at` an offset in its text."""

    def __init__(self, message: str, at: int = 0, kind: str = "syntax") -> None:
        super().__init__(message)
        self.at, self.kind = at, kind


class _Token(NamedTuple):
    kind: str
    text: str
    at: int


def parse(text: str) -> Expr:
    """The tree of a formula. Raises `FormulaError`."""
    if len(text) > MAX_LENGTH:
        raise FormulaError(f"the formula is longer than the limit of {MAX_LENGTH:,} characters. Split it into rules.")
    parser = _Parser(text)
    expr = parser.expression()
    if parser.next.kind != "end":
        raise parser.unexpected()
    return expr


class _Parser:
    def __init__(self, text: str) -> None:
        self.tokens = []
        for match in _TOKEN.finditer(text.translate(_PASTED).rstrip()):
            kind = str(match.lastgroup)
            word = _SIGNS.get(match[kind], match[kind])
            self.tokens.append(_Token("sign" if word in KEYWORDS else kind, word, match.start(kind)))
        self.tokens.append(_Token("end", "", len(text)))
        self.position = self.nesting = 0

    @property
    def next(self) -> _Token:
        return self.tokens[self.position]

    def take(self, *signs: str) -> str:
        """The next token's text if it is one of these signs, which is then consumed; else nothing."""
        token = self.next
        if token.kind != "sign" or token.text not in signs:
            return ""
        self.position += 1
        return token.text

    def expect(self, sign: str) -> None:
        if not self.take(sign):
            raise self.unexpected(f"Expected '{sign}'.")

    def unexpected(self, otherwise: str = "") -> FormulaError:
        token = self.next
        if comma := self.decimal_comma(self.position):
            return FormulaError(f"'{comma}' has a decimal comma. Write {comma.replace(',', '.')}.", token.at)
        if token.kind == "end":
            advice = "Inside {...} or [...] a comma splits a formula: put it in quotes." if ")" in otherwise else ""
            return FormulaError(f"the formula ends too early. {otherwise} {advice}".strip(), token.at)
        if self.position and (token.kind in ("name", "number") or token.text == "("):
            otherwise += " Write * to multiply. A unit belongs under 'unit', not in the formula."
        advice = _ADVICE.get(token.text, otherwise.strip() or "Remove it, or check the brackets.")
        return FormulaError(f"unexpected '{token.text[:40]}'. {advice}", token.at)

    def decimal_comma(self, position: int) -> str:
        """The text around the token at this position, if that is a comma between digits."""
        if not 0 < position < len(self.tokens) - 1 or self.tokens[position].text != ",":
            return ""
        before, _, after = self.tokens[position - 1 : position + 2]
        tight = before.at + len(before.text) + 1 == after.at
        digits = before.text.isdigit() and after.kind == "number" and "." not in after.text
        return f"{before.text},{after.text}" if tight and digits else ""

    def nested(self, part: Callable[[], Expr]) -> Expr:
        self.nesting += 1
        if self.nesting > MAX_NESTING:
            message = f"the formula is nested deeper than the limit of {MAX_NESTING}. Split it into rules."
            raise FormulaError(message, self.next.at)
        expr = part()
        self.nesting -= 1
        return expr

    def expression(self) -> Expr:
        value = self.joined("or")
        if not self.take("if"):
            return value
        condition = self.joined("or")
        self.expect("else")
        return tree.If(condition, value, self.nested(self.expression), at=value.at)

    def joined(self, word: Literal["and", "or"]) -> Expr:
        parts: list[Expr] = []
        while not parts or self.take(word):
            parts.append(self.joined("and") if word == "or" else self.negation())
        # Brackets around the first operands change nothing, so they leave no trace.
        first = parts[0].conditions if isinstance(parts[0], tree.AndOr) and parts[0].word == word else parts[:1]
        return tree.AndOr(word, (*first, *parts[1:]), at=parts[0].at) if parts[1:] else parts[0]

    def chain(self, kind: type[tree.Sum | tree.Product], own: str, part: Callable[[], Expr]) -> Expr:
        first = part()
        chain = first if isinstance(first, kind) else kind((first,), (own[0],))
        operands, signs = list(chain.operands), list(chain.signs)
        while sign := self.take(*own):
            signs.append(sign)
            operands.append(part())
        return kind(tuple(operands), tuple(signs), at=first.at) if operands[1:] else first

    def negation(self) -> Expr:
        at = self.next.at
        return tree.Not(self.nested(self.negation), at=at) if self.take("not") else self.comparison()

    def comparison(self) -> Expr:
        sides, signs = [self.sum()], []
        if word := self.take("in", "not"):
            if word == "not":
                self.expect("in")
            member = tree.In(sides[0], self.categories(), at=sides[0].at)
            return member if word == "in" else tree.Not(member, at=member.at)
        while sign := self.take(*_COMPARISONS):
            signs.append(sign)
            sides.append(self.sum())
        return tree.Compare(tuple(sides), tuple(signs), at=sides[0].at) if signs else sides[0]

    def categories(self) -> tuple[str, ...]:
        opening, words = self.take("(", "["), []
        while opening and self.next.kind == "category":
            words.append(self.next.text[1:-1])
            self.position += 1
            if not self.take(","):
                break
        if not words:
            raise FormulaError("'in' takes categories in quotes. Write x in ('a', 'b').", self.next.at)
        self.expect(")" if opening == "(" else "]")
        return tuple(words)

    def sum(self) -> Expr:
        return self.chain(tree.Sum, "+-", lambda: self.chain(tree.Product, "*/", self.signed))

    def signed(self) -> Expr:
        at = self.next.at
        if sign := self.take("-", "+"):
            operand = self.nested(self.signed)
            return tree.Negative(operand, at=at) if sign == "-" else operand
        base = self.atom()
        return tree.Power(base, self.nested(self.signed), at=at) if self.take("**") else base

    def atom(self) -> Expr:
        token = self.next
        if self.take("("):
            inner = self.nested(self.expression)
            self.expect(")")
            return inner
        if word := self.take("pi", "true", "false", "True", "False"):
            return tree.Pi(at=token.at) if word == "pi" else tree.Boolean(word.lower(), at=token.at)
        if token.kind not in ("number", "name", "category"):
            raise self.unexpected("Expected a number, a name or '('.")
        self.position += 1
        if token.kind == "number":
            _check_number(token)
            return tree.Number(token.text, at=token.at)
        if token.kind == "category":
            return tree.Category(token.text[1:-1], at=token.at)
        return self.call(token) if self.take("(") else tree.Name(token.text, at=token.at)

    def call(self, name: _Token) -> Expr:
        args, keywords, commas = [], [], []
        while not self.take(")"):
            named = self.next.kind == "name" and self.tokens[self.position + 1].text == "="
            keywords.append(self.next.text if named else "")
            self.position += 2 * named
            args.append(self.nested(self.expression))
            commas.append(self.decimal_comma(self.position))
            if not self.take(",") and self.next.text != ")":
                raise self.unexpected("Expected ',' or ')'.")
        many = name.text in ("min", "max")
        if (comma := next(filter(None, commas), "")) and not (many and len(args) == 2):
            advice = f"Write {comma.replace(',', '.')} for one number, or '{comma.replace(',', ', ')}' for two."
            raise FormulaError(f"'{comma}' looks like a decimal comma. {advice}", name.at)
        if name.text == "log":
            raise FormulaError("'log' is ambiguous. Write ln(x) or log10(x).", name.at)
        if any(first and not second for first, second in pairwise(keywords)):
            raise FormulaError(f"name every argument of {name.text} after the first named one.", name.at)
        if name.text not in FUNCTIONS:
            return tree.Call(name.text, tuple(args), tuple(keywords), at=name.at)
        if any(keywords) or (len(args) < 2 if many else len(args) != 1):
            wanted = "two or more values" if many else "one value"
            raise FormulaError(f"{name.text} takes {wanted}, without names.", name.at)
        return tree.Function(name.text, tuple(args), at=name.at)


def _check_number(token: _Token) -> None:
    exponent = token.text.lower().partition("e")[2] or "0"
    if len(token.text) > 60 or abs(int(exponent)) > 308 or float(token.text) > 1e308:
        raise FormulaError(f"the number {token.text[:20]} is out of range: at most 60 digits and 1e308.", token.at)
