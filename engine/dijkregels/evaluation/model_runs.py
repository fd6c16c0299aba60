"""One call of a model in a formula, run for each case at most once and only where it is needed."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from dijkregels.arrays import Index, Mask, Rows
from dijkregels.evaluation.values import Values, known, merged, spread, take, unknown
from dijkregels.expressions.functions import finite
from dijkregels.expressions.tree import ModelCall
from dijkregels.models import registry


class ModelRun:
    def __init__(self, call: ModelCall, size: int) -> None:
        self.model, self.keywords = registry()[call.name], call.keywords
        self.done = np.zeros(size, dtype=bool)
        self.outputs = {
            name: unknown("table" if slot.columns else "number") for name, slot in self.model.outputs.items()
        }
        self.problems: dict[int, str] = {}
        """Why the model gave no value, by row."""

    def output(self, name: str | None, operands: Sequence[Values], need: Mask | None) -> Values:
        """One output, or the first, after running the model for the rows that need it and have all its arguments."""
        wanted = ~self.done if need is None else need & ~self.done
        for operand in operands:
            wanted = wanted & known(operand)
        if wanted.any():
            self._run(operands, wanted)
        return self.outputs[name or next(iter(self.outputs))]

    def arguments(self, operands: Sequence[Values], rows: Index) -> dict[str, Any]:
        """What the model's function gets for these rows."""
        given = {
            key: spread(take(values, rows), len(rows)) for key, values in zip(self.keywords, operands, strict=True)
        }
        defaults = {
            key: None if slot.default is None else np.full(len(rows), float(slot.default))
            for key, slot in self.model.arguments.items()
        }
        return defaults | {key: v if isinstance(v, Rows) else np.array(v, dtype=np.float64) for key, v in given.items()}

    def _run(self, operands: Sequence[Values], wanted: Mask) -> None:
        rows = np.flatnonzero(wanted)
        shared = all(len(operand) == 1 for operand in operands)
        with np.errstate(all="ignore"):
            results = self.model.run(self.arguments(operands, rows[:1] if shared else rows))
        places = None if wanted.all() else np.maximum(np.cumsum(wanted) - 1, 0)
        for name, slot in self.model.outputs.items():
            fresh = take(results[name] if slot.columns else finite(results[name]), places)
            earlier = [(self.done, self.outputs[name])] if self.done.any() else []
            self.outputs[name] = merged([*earlier, (wanted, fresh)], "table" if slot.columns else "number")
        for position, reason in results.get("problem", {}).items():
            self.problems |= dict.fromkeys(rows.tolist() if shared else [int(rows[position])], reason)
        self.done = self.done | wanted
