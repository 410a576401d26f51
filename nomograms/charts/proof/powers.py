"""Reading a power of ten as a person would: a small figure that stands raised after a ten is its exponent."""

import re
from collections.abc import Iterable

from nomograms.charts.proof.ink import Word
from nomograms.formulas.numerals import LOWER, RAISE, SUPERSCRIPTS

# In mm.
EXPONENT_REACH = 1.2  # from a ten to where its exponent starts
LEAST_RISE = 0.4
_POWER = re.compile(rf"(?:([\d.]+)\s*×\s*)?10([{SUPERSCRIPTS}]+)")


def with_exponents(words: Iterable[Word]) -> list[Word]:
    """With each ten and its exponent as one word, such as 10⁸."""
    joined: list[Word] = []
    for word in words:
        if joined and _is_exponent(word, ten := joined[-1]):
            low = complex(min(ten.low.real, word.low.real), min(ten.low.imag, word.low.imag))
            high = complex(max(ten.high.real, word.high.real), max(ten.high.imag, word.high.imag))
            joined[-1] = ten._replace(text=ten.text.strip() + word.text.strip().translate(RAISE), low=low, high=high)
        else:
            joined.append(word)
    return joined


def _is_exponent(word: Word, before: Word) -> bool:
    is_raised = ((word.origin - before.origin) / before.along).imag > LEAST_RISE
    is_after_a_ten = before.text.strip().endswith("10") and before.gap_to(word.origin) < EXPONENT_REACH
    return word.size < before.size and is_raised and is_after_a_ten


def as_typed(text: str) -> str:
    """With 2e5 for 2×10⁵."""
    return _POWER.sub(lambda power: f"{power[1] or 1}e{power[2].translate(LOWER)}", text)
