"""The text that Excel shows for a number, where that is a name: 12+350, 1.10 or DP 007."""

from __future__ import annotations

import re
from decimal import Decimal

_PART = re.compile(r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|(?P<unseen>[_*].|\[[A-Za-z]+\d*\])|(?P<plain>.)')
_SHOWN_AS_TYPED = "-+():$ "
_DIGITS = ("0", "#")


def shown_text(value: float, code: str) -> str | None:
    """The number in a format of digits and fixed text. None for another format, or one that hides some decimals."""
    # Each part is a digit's place, the point, or fixed text, which gets a quote before it.
    parts = []
    for part in _PART.finditer(code):
        plain = part["plain"]
        if plain == ";":
            break
        if plain and plain not in (*_DIGITS, ".", *_SHOWN_AS_TYPED):
            return None
        if not part["unseen"]:
            parts.append(plain if plain in (*_DIGITS, ".") else '"' + (plain or part["escaped"] or part["quoted"]))
    if not 0 <= value < 1e15 or parts.count(".") > 1:
        return None
    point = parts.index(".") if "." in parts else len(parts)
    before, after = parts[:point], parts[point + 1 :]
    whole, _, decimals = format(Decimal(f"{value:.15g}"), "f").partition(".")
    if not any(part in _DIGITS for part in before) or len(decimals) > sum(part in _DIGITS for part in after):
        return None
    left = _filled(before[::-1], whole.lstrip("0")[::-1])
    return "".join(text[::-1] if digits else text for text, digits in reversed(left)) + (
        "." + "".join(text for text, _ in _filled(after, decimals)) if point < len(parts) else ""
    )


def _filled(parts: list[str], digits: str) -> list[tuple[str, bool]]:
    """The parts, read away from the point, each with whether it holds digits. The last place takes all that is left."""
    places, texts = sum(part in _DIGITS for part in parts), []
    for part in parts:
        if part in _DIGITS:
            places -= 1
            own, digits = (digits[:1], digits[1:]) if places else (digits, "")
            texts.append((own or part.replace("#", ""), True))
        else:
            texts.append((part[1:], False))
    return texts
