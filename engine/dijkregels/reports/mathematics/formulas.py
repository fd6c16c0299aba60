"""Formulas as MathML, in the author's own order.

Browsers do not break MathML over lines. A long formula is therefore a row of short ones, which wrap as words do.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from markupsafe import Markup

from dijkregels.assessment.steps import SKIPPED, Working
from dijkregels.expressions.printing import needs_brackets
from dijkregels.expressions.tree import ARITHMETIC, Expr
from dijkregels.reports.mathematics import symbols
from dijkregels.reports.mathematics.symbols import Piece, text

Line = list[Piece]

_UNBROKEN = 26
_WIDEST = 62
"""In characters. A fraction or root that is wider would not fit on paper, and is written on the line."""
_SIGNS = {"-": "−", "*": "⋅", "<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
_FUNCTIONS = {
    "log10": '<msub><mpadded depth="0"><mi>log</mi></mpadded><mn>10</mn></msub>',
    "Phi": '<mi mathvariant="normal">Φ</mi>',
    "Phi_inv": '<msup><mi mathvariant="normal">Φ</mi><mn>−1</mn></msup>',
}
_COMMA = Piece('<mo lspace="0" rspace=".3em">,</mo>', 1)


def formula(expr: Expr, filled: Mapping[Expr, str] | None = None) -> Markup:
    """A formula, with the parts in `filled` replaced by those values."""
    return _markup(_Setter(filled or {}).line(expr))


def symbol(name: str) -> Markup:
    return _markup([symbols.symbol(name)])


def value(shown: str) -> Markup:
    return _markup([symbols.value(shown)])


def stages(working: Working) -> list[Markup]:
    """A working as written, with its numbers, and with the sides of its comparisons worked out; each if it is new."""
    texts = filled_values(working)
    numbers = {part: shown for part, shown in texts.items() if part.op not in ARITHMETIC or shown == SKIPPED}
    lines = [_Setter(filled).line(working.expr) for filled in ({}, numbers, texts)]
    # Without brackets, the "= ..." that follows `a if c else b` would seem to be about b.
    forms = [_markup(_bracketed(line) if working.expr.op == "if" else line) for line in lines]
    return list(dict.fromkeys(forms[:1] if working.numbers == working.result else forms))


def filled_values(working: Working) -> dict[Expr, str]:
    """The value of each filled part. A side of a comparison comes as `[numbers = value]`."""
    return {
        part: shown[:-1].rpartition(" = ")[2] if part.op in ARITHMETIC and shown.endswith("]") else shown
        for part, shown in working.filled.items()
    }


def _markup(line: Line) -> Markup:
    return Markup("".join(f'<math displaystyle="true">{piece.markup}</math>' for piece in line))


@dataclass(frozen=True)
class _Setter:
    filled: Mapping[Expr, str] = field(default_factory=dict)
    raised: bool = False
    """In an exponent, where a built-up fraction would be too small to read."""

    def line(self, expr: Expr) -> Line:
        if expr in self.filled:
            return [symbols.value("…" if self.filled[expr] == SKIPPED else self.filled[expr])]
        line = self._operation(expr)
        return [_whole(line)] if len(line) > 1 and _width(line) <= _UNBROKEN else line

    def operand(self, parent: Expr, position: int) -> Line:
        arg = parent.args[position]
        shown = self.filled.get(arg, arg.text if arg.op == "number" else None)
        if shown is None:
            bracketed = needs_brackets(parent, position)
        else:
            follows = parent.op in ("power", "negative") or (position > 0 and parent.op in ("sum", "product"))
            binds = parent.op == "power" or (parent.op == "product" and parent.labels[position] == "/")
            compound = " " in shown or "e" in shown.lower()
            bracketed = (follows and shown.startswith("-")) or (compound and binds)
        return _bracketed(self.line(arg)) if bracketed else self.line(arg)

    def _operands(self, expr: Expr) -> list[Line]:
        return [self.operand(expr, position) for position in range(len(expr.args))]

    def _operation(self, expr: Expr) -> Line:
        match expr.op:
            case "name" | "column":
                return [symbols.symbol(expr.text)]
            case "number":
                return [symbols.value(expr.text)]
            case "pi":
                return [Piece("<mi>π</mi>", 1)]
            case "category" | "truth":
                return [text(expr.text, "category")]
            case "sum":
                return _chain(self._operands(expr), map(_sign, expr.labels[1:]))
            case "compare":
                return _chain(self._operands(expr), map(_sign, expr.labels))
            case "and" | "or":
                return _chain(self._operands(expr), [_keyword(expr.op)] * (len(expr.args) - 1))
            case "product":
                return self._product(expr)
            case "power":
                return _power(self.operand(expr, 0), replace(self, raised=True).line(expr.args[1]))
            case "negative":
                return _after(Piece('<mo lspace="0" rspace="0">−</mo>', 1), self.operand(expr, 0))
            case "not":
                return _after(text("not\u00a0", "keyword"), self.operand(expr, 0))
            case "in":
                members = _listed([text(word, "category")] for word in expr.labels)
                return _chain([self.operand(expr, 0), _bracketed(members, "{}")], [_sign("∈")])
            case "if":
                condition, then, otherwise = self._operands(expr)
                return _chain([then, condition, otherwise], [_keyword("if"), _keyword("else")])
            case "cases":
                parts = self._operands(expr)
                pairs = zip(parts[::2], parts[1::2], strict=True)
                return _listed(_chain([then, when], [_keyword("if")]) for when, then in pairs)
            case "require":
                return self.line(expr.args[0])
            case "output":
                return [symbols.symbol(f"{expr.args[0].text}.{expr.text}")]
            case "function":
                return self._function(expr)
            case "given":
                return _call(text("given", "name"), [[symbols.symbol(expr.text)]])
            case "table":
                return [text(expr.text, "name")]
            case "lookup":
                keys = [(key, arg) for key, arg in zip(expr.labels, expr.args, strict=False) if key]
                return _call(symbols.table_column(expr.text), self._named(keys))
            case "model" | "call":
                return _call(text(expr.text, "name"), self._named(zip(expr.labels, expr.args, strict=True)))
            case "statistic":
                family, *keywords = expr.labels
                law = _call(text(family, "name"), self._named(zip(keywords, expr.args, strict=False)))
                return _call(text(expr.text, "name"), [law, *map(self.line, expr.args[len(keywords) :])])
        return [text("no value" if expr.op == "unknown" else expr.op, "keyword")]

    def _named(self, arguments: Iterable[tuple[str, Expr]]) -> list[Line]:
        return [_after(text(f"{key}:\u00a0" * bool(key), "owner"), self.line(arg)) for key, arg in arguments]

    def _function(self, expr: Expr) -> Line:
        arguments = [self.line(arg) for arg in expr.args]
        if expr.text == "abs":
            return _bracketed(arguments[0], "||")
        if expr.text != "sqrt":
            return _call(Piece(_FUNCTIONS.get(expr.text, f"<mi>{expr.text}</mi>"), len(expr.text)), arguments)
        if _width(arguments[0]) > _WIDEST:
            return _call(Piece("<mi>sqrt</mi>", 4), arguments)
        return [Piece(f"<msqrt>{_whole(arguments[0]).markup}</msqrt>", _width(arguments[0]) + 2)]

    def _product(self, expr: Expr) -> Line:
        """Each run of factors is built up over the divisors that follow it."""
        runs: list[tuple[list[int], list[int]]] = []
        for position, label in enumerate(expr.labels):
            divides = position > 0 and label == "/"
            if not divides and (not runs or runs[-1][1]):
                runs.append(([], []))
            runs[-1][divides].append(position)
        return _times([self._fraction(expr, above, below) for above, below in runs])

    def _fraction(self, expr: Expr, above: list[int], below: list[int]) -> Line:
        if below and not self.raised:
            top, bottom = (
                self.line(expr.args[part[0]]) if len(part) == 1 else _times([self.operand(expr, p) for p in part])
                for part in (above, below)
            )
            if (width := max(_width(top), _width(bottom))) <= _WIDEST:
                return [Piece(f"<mfrac>{_whole(top).markup}{_whole(bottom).markup}</mfrac>", width + 1)]
        factors = _times([self.operand(expr, position) for position in above])
        return _chain([factors, *(self.operand(expr, position) for position in below)], [_sign("/")] * len(below))


def _width(line: Line) -> int:
    return sum(piece.width for piece in line)


def _whole(line: Line) -> Piece:
    return Piece(f"<mrow>{''.join(piece.markup for piece in line)}</mrow>", _width(line))


def _sign(label: str) -> Piece:
    sign = _SIGNS.get(label, {"<": "&lt;", ">": "&gt;"}.get(label, label))
    space = ".12em" if label in "*/" else ".25em"
    return Piece(f'<mo lspace="{space}" rspace="{space}">{sign}</mo>', 2)


def _keyword(word: str) -> Piece:
    return text(f"\u2002{word}\u2002", "keyword")


def _after(first: Piece, line: Line) -> Line:
    return [_whole([first, line[0]]), *line[1:]]


def _before(line: Line, last: Piece) -> Line:
    return [*line[:-1], _whole([line[-1], last])]


def _chain(lines: Sequence[Line], signs: Iterable[Piece]) -> Line:
    return lines[0] + [piece for sign, line in zip(signs, lines[1:], strict=True) for piece in _after(sign, line)]


def _times(factors: Sequence[Line]) -> Line:
    return _chain(factors, [_sign("*")] * (len(factors) - 1))


def _listed(lines: Iterable[Line]) -> Line:
    *others, last = lines
    return [piece for line in others for piece in _before(line, _COMMA)] + last


def _bracketed(line: Line, pair: str = "()") -> Line:
    short = _width(line) <= _UNBROKEN or len(line) == 1
    # Brackets in different pieces cannot stretch alike, so around a fraction they get a set height.
    height = 'stretchy="true"' if short else 'stretchy="true" minsize="2em" maxsize="2em"'
    size = height if any("<mfrac>" in piece.markup for piece in line) else 'stretchy="false"'
    opening, closing = (
        Piece(f'<mo {size} form="{form}" lspace="0" rspace="0">{bracket}</mo>', 1)
        for form, bracket in zip(("prefix", "postfix"), pair, strict=True)
    )
    return [_whole([opening, _whole(line), closing])] if short else _before(_after(opening, line), closing)


def _call(name: Piece, arguments: Sequence[Line]) -> Line:
    return _after(name, _bracketed(_listed(arguments))) if arguments else [name]


def _power(base: Line, exponent: Line) -> Line:
    if _width(exponent) > _WIDEST:
        return _chain([base, _bracketed(exponent)], [_sign("^")])
    width = base[-1].width + _width(exponent) * 3 // 4
    return [*base[:-1], Piece(f"<msup>{_whole(base[-1:]).markup}{_whole(exponent).markup}</msup>", width)]
