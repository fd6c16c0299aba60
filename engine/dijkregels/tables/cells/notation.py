"""Numbers as people type them: decimal commas, thousands, fractions, percentages and signs for "no value"."""

from __future__ import annotations

import re
from collections.abc import Iterable
from contextlib import suppress
from fractions import Fraction

import numpy as np

from dijkregels.arrays import Array
from dijkregels.tables.texts import END, Texts

_INVISIBLE = "\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060\ufeff\xad"
_LOOK_ALIKES = str.maketrans("−–—‐‑’⁄", "-----'/", _INVISIBLE)
_NO_VALUE = re.compile(
    r"[-?.*/]{1,3}|n\.? ?v\.? ?t\.?|n[./]?[abd]\.?|<na>|[-+]?(nan|inf|infinity|∞|\.nan|\.inf)|nat|null|none|nil|geen"
    r"|onbekend|unknown|missing|ontbreekt|leeg|tbd|niet van toepassing|#[a-z/0_ .]*[!?]?|#+|-?1\.#[a-z]+|err:\d+",
    re.IGNORECASE,
)
NO_VALUE_CODES = (-999.0, -999.9, -999.99, -999.999, -9999.0, -9999.9, -9999.99, -99999.0, -999999.0)
HUGE = 1e30

_MONTH = r"(jan|feb|mar|mrt|maa|apr|may|mei|jun|jul|aug|sep|oct|okt|nov|dec)[a-z]*\.?"
_DATE = re.compile(
    rf"(\d{{1,2}}[-/ ])?{_MONTH}[-/ ]\d{{1,4}}|\d{{1,2}}[-/ ]{_MONTH}|\d{{1,4}}([-/])\d{{1,2}}\4\d{{1,4}}([ T].*)?"
    r"|\d{1,2}\.\d{1,2}\.\d{4}|\d+:\d\d:\d\d( ?[ap]m)?|0\d:\d\d",
    re.IGNORECASE,
)
_NUMBER = re.compile(
    r"(?P<sign>[-+]?) ?(?P<digits>[.,]?[0-9](?:[0-9.,]|[ '](?=[0-9]{3}))*)"
    r"(?:(?:[eE]|[dD](?=[-+])| ?[x×*·] ?10(?:\^|\*\*))(?P<exponent>[-+]?[0-9]{1,4}))? ?(?P<rest>.*)"
)
_FRACTION = re.compile(
    r"([0-9]{1,15}) ?(/|:|op|in) ?([1-9][0-9., ']{0,20}|1[eE]\+?[0-9]{1,2}) ?(/ ?[a-z]+|per [a-z]+)?"
)
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([., '])[0-9]{3}(?:\1[0-9]{3})*")
_EITHER = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")

_START = r"\x00[\s']*[-+−]?"
_STOP = r"(?![0-9.,/:-])"
AMBIGUOUS = {mark: re.compile(rf"{_START}[1-9][0-9]{{0,2}}[{mark}][0-9]{{3}}(?![0-9.,/:eE-])") for mark in ".,"}
_PROOF = {
    mark: re.compile(
        rf"{_START}(?:(?![1-9][0-9]{{0,2}}[{mark}][0-9]{{3}}(?![0-9eE]))(?:[0-9]*|[0-9]{{1,3}}(?:[{other}\s'][0-9]{{3}})+)"
        rf"[{mark}][0-9]+|[1-9][0-9]{{0,2}}(?:[{other}][0-9]{{3}}){{2,}}){_STOP}"
    )
    for mark, other in (".,", ",.")
}
_NOT_PLAIN = re.compile(r"\x00(?!-?[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?\x00|\Z)[^\x00]*")
_THOUSANDS = {
    mark: re.compile(rf"(\x00-?[1-9][0-9]{{0,2}})[{mark}](?=[0-9]{{3}}(?:[{other}][0-9]+)?\x00)")
    for mark, other in (".,", ",.")
}
_FEW = 200
_POWERS_OF_TEN = np.array([float(10**power) for power in range(16)])


def tidy(text: str) -> str:
    """Text without the stray spaces and look-alike characters that pasting leaves."""
    return " ".join((text if text.isascii() else text.translate(_LOOK_ALIKES)).split())


def folded(text: str) -> str:
    """A name without regard to case, accents, or the choice between space, hyphen and underscore."""
    import unicodedata

    letters = (letter for letter in unicodedata.normalize("NFKD", tidy(text)) if not unicodedata.combining(letter))
    return re.sub(r"(?<=\w)[ _-]+(?=\w)", "_", "".join(letters).casefold())


def unguarded(text: str) -> str:
    """Text without what protects it from Excel: `="007"`, or an apostrophe before a sign."""
    if text.startswith('="') and text.endswith('"') and text.count('"') == 2:
        return text[2:-1]
    return text[1:] if text.startswith("'") and text.lstrip("' \t\r\n")[:1] in tuple("=+-@") else text


def means_no_value(text: str) -> bool:
    """Whether tidy text is a sign such as `-`, `n.v.t.` or `#N/A`."""
    return _NO_VALUE.fullmatch(text) is not None


def is_date(text: str) -> bool:
    """Whether tidy text is a date or time as Excel writes one."""
    return _DATE.fullmatch(text) is not None


def proven_marks(columns: Iterable[Texts]) -> set[str]:
    """The decimal marks that some cell can only be read with, as 0,35 and 1.250.000 both prove the comma."""
    proven: set[str] = set()
    for column in columns:
        for mark, other in (".,", ",."):
            # Most columns have one mark at most once in a cell, and then the other needs no slow search.
            possible = mark in column.joined or other * 2 in _marks_only(column.joined)
            if mark not in proven and possible and _PROOF[mark].search(column.joined):
                proven.add(mark)
    return proven


def _marks_only(text: str) -> str:
    return text.encode("ascii", "ignore").translate(None, b"0123456789").decode()


def decimal_text(digits: str, mark: str, scientific: bool = False) -> str | None:
    """Digits with their separators, as Python writes them. `mark` only decides where they could be read two ways."""
    if digits.isdigit():
        return digits
    if _GROUPED.fullmatch(digits) and not (_EITHER.fullmatch(digits) and (scientific or mark in digits)):
        return re.sub("[^0-9]", "", digits)
    last = max(digits.rfind("."), digits.rfind(","))
    whole, part = digits[: max(last, 0)], digits[last + 1 :]
    if last < 0 or (part and not part.isdigit()) or digits[last] in whole:
        return None
    if whole and not whole.isdigit() and not _GROUPED.fullmatch(whole):
        return None
    return f"{re.sub('[^0-9]', '', whole)}.{part}"


def split_number(text: str, mark: str) -> tuple[float, str] | None:
    """The number with which tidy text starts, and what follows it, such as a unit."""
    match = _NUMBER.fullmatch(text)
    digits = match and decimal_text(match["digits"], mark, scientific=bool(match["exponent"]))
    if not match or not digits:
        return None
    return float(f"{match['sign']}{digits}e{match['exponent'] or 0}"), match["rest"]


def split_fraction(text: str) -> tuple[Fraction, str, str] | None:
    """`1/10.000 per jaar` as its value, the sign between its halves, and its unit."""
    match = _FRACTION.fullmatch(text)
    if not match:
        return None
    below = match[3].strip()
    # Nobody gives a denominator to three decimals, so 1/1.250 is one in 1250.
    digits = re.sub("[^0-9]", "", below) if _GROUPED.fullmatch(below) else below.replace(",", ".")
    if not re.fullmatch(r"[0-9]+(\.[0-9]+|[eE]\+?[0-9]+)?", digits):
        return None
    return int(match[1]) / Fraction(digits), match[2], match[4] or ""


def plain_numbers(column: Texts, mark: str) -> Array:
    """The cells that are nothing but a number with this decimal mark. All others are NaN, for a closer look."""
    parts, other = [np.empty(0)], "." if mark == "," else ","
    for piece in column.pieces():
        text = _THOUSANDS[other].sub(r"\1", piece) if other in piece else piece
        text = text.replace(".", "?").replace(",", ".") if mark == "," else text
        values = _short_decimals(text) if len(column) > _FEW else None
        parts.append(_floats(text) if values is None else values)
    return np.concatenate(parts)


def _floats(piece: str) -> Array:
    # float() takes more than a table should, such as 1_000.
    if piece.isascii() and not piece.encode().translate(None, b"0123456789.eE+- \0"):
        with suppress(ValueError):
            return np.array(list(map(float, piece[1:-1].split(END))))
    return np.array(list(map(float, _NOT_PLAIN.sub(END + "nan", piece)[1:-1].split(END))))


def _short_decimals(piece: str) -> Array | None:
    """Read cells such as -12.35 a digit at a time, all at once: several times as fast as float(), and as exact.

    None when some cells are too long for that, or have an exponent or padding.
    """
    letters = np.frombuffer(piece.encode("ascii", "replace"), np.uint8)
    ends = np.flatnonzero(letters == 0)
    longest = int(np.diff(ends).max()) - 1
    if longest > 15 or any(letter in piece for letter in "eE "):
        return None
    negative = letters[ends[:-1] + 1] == ord("-")
    positions, stops = ends[:-1] + 1 + negative, ends[1:]
    whole = np.zeros(len(stops))
    digits, decimals, points, others = np.zeros((4, len(stops)), np.int8)
    for step in range(longest):
        letter = letters[np.minimum(positions + step, stops)]
        digit = letter - np.uint8(ord("0"))
        is_digit, is_point = digit < 10, letter == ord(".")
        whole = np.where(is_digit, whole * 10 + digit, whole)
        digits += is_digit
        decimals += is_digit & (points > 0)
        points += is_point
        others += ~is_digit & ~is_point & (letter != 0)
    values = np.where(negative, -whole, whole) / _POWERS_OF_TEN[decimals]
    return np.where((digits > 0) & (points < 2) & (others == 0), values, np.nan)
