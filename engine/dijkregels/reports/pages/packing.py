"""The derivations of many cases in little room: each form of a step once, with blanks, and each case's digits.

The page's script puts the digits in the blanks when a case is opened. It formats and computes nothing.
"""

from __future__ import annotations

import base64
import gzip
import json
import re
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import count, islice
from typing import Any

from dijkregels.assessment.steps import Step
from dijkregels.reports.mathematics.formulas import filled_values
from dijkregels.reports.mathematics.symbols import BLANK
from dijkregels.reports.pages.rendering import macro

# Not the digits of a name or a unit, such as those of kN/m3.
_DIGITS = re.compile(r"((?<![A-Za-z_^0-9.])[0-9][0-9.]*)")
_APART = "\x1f"
_BLOCK = 200


def step_texts(step: Step) -> list[str]:
    """All of a step that can differ between cases that take the same path."""
    texts = [step.result, step.note.replace(_APART, " ")]
    for working in step.workings:
        texts += [working.result, *filled_values(working).values()]
    return texts


def _with_texts(step: Step, texts: Sequence[str]) -> Step:
    """The reverse of `step_texts`."""
    rest, workings = iter(texts[2:]), []
    for working in step.workings:
        result = next(rest)
        numbers = result if working.numbers == working.result else ""
        workings.append(
            replace(working, result=result, numbers=numbers, filled={p: next(rest) for p in working.filled})
        )
    return replace(step, result=texts[0], note=texts[1], workings=tuple(workings))


class Forms:
    """The steps seen so far, as HTML with blanks."""

    def __init__(self) -> None:
        self.html: list[str] = []
        self._numbers: dict[Hashable, dict[tuple[str, ...], int]] = {}

    def packer(self, step: Step) -> Callable[[Sequence[str]], str]:
        """A function from the texts of a step like this one to the number of its form and its digits."""
        shapes = [(w.case, w.expr, tuple(w.filled), w.numbers == w.result) for w in step.workings]
        numbers = self._numbers.setdefault((step.name, step.label, step.source, step.file, step.line, *shapes), {})

        def pack(texts: Sequence[str]) -> str:
            parts = _DIGITS.split(_APART.join(texts))
            words = tuple(parts[::2])
            if words not in numbers:
                numbers[words] = len(self.html)
                blanked = (
                    "".join(f"{word}{BLANK}{blank}{BLANK}" for word, blank in zip(words[:-1], count())) + words[-1]
                )
                self.html.append(str(macro("step_row")(_with_texts(step, blanked.split(_APART)))))
            return " ".join([str(numbers[words]), *parts[1::2]])

        return pack

    def pack(self, steps: Iterable[Step]) -> list[str]:
        return [self.packer(step)(step_texts(step)) for step in steps]


@dataclass(frozen=True)
class Packed:
    """Compressed JSON in base 64. The cases are in blocks, so that opening one does not unpack them all."""

    forms: str
    blocks: list[str]
    block_size: int = _BLOCK

    @staticmethod
    def of(forms: Forms, cases: Iterable[tuple[str, list[str]]]) -> Packed:
        """`cases` gives the HTML around each one's derivation, and its packed steps."""
        rest = iter(cases)
        blocks = [_compressed(block) for block in iter(lambda: list(islice(rest, _BLOCK)), [])]
        return Packed(_compressed(forms.html), blocks)


def _compressed(data: Any) -> str:
    return base64.b64encode(gzip.compress(json.dumps(data, separators=(",", ":")).encode(), 6, mtime=0)).decode()
