"""Long columns of text that take little memory."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from dijkregels.arrays import Index

END = "\0"
_PIECE = 1 << 17


class _Lazy(Sequence[str]):
    """A sequence that compares and prints as the list that it stands for."""

    def __eq__(self, other: object) -> bool:
        return list(self) == list(other) if isinstance(other, _Lazy | list | tuple) else NotImplemented

    def __repr__(self) -> str:
        return f"[{', '.join(map(repr, self[:10]))}{', ...' if len(self) > 10 else ''}]"


class Texts(_Lazy):
    """Cells held as one string, with `END` before and after each.

    A list of a million short strings takes 60 MB and this takes 6. One regular expression can search a whole column.
    """

    def __init__(self, joined: str) -> None:
        self.joined = joined
        self._size = joined.count(END) - 1

    @staticmethod
    def of(cells: Iterable[str]) -> Texts:
        """Pack any strings."""
        return Texts(END.join(["", *(cell.replace(END, "\ufffd") for cell in cells), ""]))

    def __len__(self) -> int:
        return self._size

    def pieces(self) -> Iterator[str]:
        """The joined text in parts that each start and stop with `END`."""
        start = 0
        while start < len(self.joined) - 1:
            stop = self.joined.find(END, min(start + _PIECE, len(self.joined) - 1))
            yield self.joined[start : stop + 1]
            start = stop

    def __iter__(self) -> Iterator[str]:
        return chain.from_iterable(piece[1:-1].split(END) for piece in self.pieces())

    @cached_property
    def _ends(self) -> Index:
        return np.flatnonzero(np.frombuffer(self.joined.encode("latin-1", "replace"), np.uint8) == 0)

    @overload
    def __getitem__(self, key: int) -> str: ...
    @overload
    def __getitem__(self, key: slice) -> list[str]: ...
    def __getitem__(self, key: int | slice) -> str | list[str]:
        rows = range(self._size)[key]
        if isinstance(rows, int):
            return self.joined[self._ends[rows] + 1 : self._ends[rows + 1]]
        if rows and rows.step == 1:
            return self.joined[self._ends[rows.start] + 1 : self._ends[rows.stop]].split(END)
        return [self[row] for row in rows]

    def take(self, index: Index) -> list[str]:
        """The cells at these positions."""
        starts, stops = self._ends[:-1][index] + 1, self._ends[1:][index]
        return [self.joined[start:stop] for start, stop in zip(starts.tolist(), stops.tolist(), strict=True)]


class Numbered(_Lazy):
    """The names "1", "2", ... of cases that have none of their own."""

    def __init__(self, numbers: range | Index) -> None:
        self.numbers = numbers

    def __len__(self) -> int:
        return len(self.numbers)

    def __iter__(self) -> Iterator[str]:
        return map(str, self.numbers)

    @overload
    def __getitem__(self, key: int) -> str: ...
    @overload
    def __getitem__(self, key: slice) -> list[str]: ...
    def __getitem__(self, key: int | slice) -> str | list[str]:
        return list(map(str, self.numbers[key])) if isinstance(key, slice) else str(self.numbers[key])


class Repeated(list[Any]):
    """One value for all cases, which need only be read once."""


Cells = Texts | list[Any] | NDArray[Any]
"""A column as its source gives it."""


def take_numbers(numbers: range | Index, index: Index) -> Index:
    """Some of a run of row numbers."""
    return numbers.start + index if isinstance(numbers, range) else numbers[index]


def take(cells: Sequence[Any] | NDArray[Any], index: Index) -> Any:
    """Some cells of a column of any kind."""
    if isinstance(cells, Texts):
        return cells.take(index)
    if isinstance(cells, Numbered):
        return Numbered(take_numbers(cells.numbers, index))
    if isinstance(cells, np.ndarray):
        return cells[index]
    return [cells[row] for row in index.tolist()]
