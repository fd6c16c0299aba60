"""A long column of few distinct words, such as verdicts, stored as small integers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray


class Labels(Sequence[Any]):
    """One word per case, or None where it is unknown (code -1).

    Compared with a word it gives a mask, as an array does. Compared with a sequence it gives one answer, like a list.
    """

    def __init__(self, codes: NDArray[Any], names: Sequence[str]) -> None:
        self.codes = codes
        self.names = tuple(names)

    @staticmethod
    def of(words: Sequence[Any]) -> Labels:
        codes = {word: code for code, word in enumerate(dict.fromkeys(w for w in words if isinstance(w, str)))}
        return Labels(np.array([codes[word] if isinstance(word, str) else -1 for word in words]), list(codes))

    def __len__(self) -> int:
        return len(self.codes)

    @overload
    def __getitem__(self, index: int) -> Any: ...
    @overload
    def __getitem__(self, index: slice | NDArray[Any]) -> Labels: ...
    def __getitem__(self, index: int | slice | NDArray[Any]) -> Any:
        code = self.codes[index]
        if isinstance(code, np.ndarray):
            return Labels(code, self.names)
        return self.names[code] if code >= 0 else None

    def __iter__(self) -> Iterator[Any]:
        return iter(self.tolist())

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        words: NDArray[Any] = np.array([*self.names, None], dtype=object)[self.codes]
        return words if dtype is None else words.astype(dtype)

    def __eq__(self, other: object) -> Any:
        if isinstance(other, str):
            return np.array([*(name == other for name in self.names), False])[self.codes]
        if isinstance(other, Sequence | np.ndarray):
            return np.bool_(self.tolist() == list(other))
        return NotImplemented

    def __ne__(self, other: object) -> Any:
        same = self.__eq__(other)
        return same if same is NotImplemented else ~same

    def __repr__(self) -> str:
        return repr(self.tolist()) if len(self) <= 20 else f"{repr(self[:10])[:-1]}, ... {len(self)} in all]"

    def tolist(self) -> list[Any]:
        return list(self.__array__().tolist())
