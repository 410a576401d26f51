"""Setting a formula: italic variables, raised exponents, ruled fractions and roots."""

import math
from collections.abc import Iterable
from functools import lru_cache

from nomograms.drawing.marks import Box, Fills, Lines, Mark, Pen, gap, row
from nomograms.drawing.tags import wholly_tagged
from nomograms.drawing.text import Span, line
from nomograms.drawing.theme import SMALLEST_TYPE, Style
from nomograms.errors import InputError
from nomograms.formulas.expression import Node, parse

# In ems.
AXIS = 0.26  # the height of a fraction's rule
THIN, MEDIUM, CLEAR = 0.14, 0.24, 0.12
RULE = 0.05  # the weight of a fraction's rule, and of a root sign
RULE_INSET = 0.05  # at each end of a fraction
BESIDE_STROKE = 0.07  # of a fraction that is set on the line
BEFORE_POWER, BEFORE_ARGUMENTS = 0.03, 0.06
POWER_RISE, POWER_OF_TEN_RISE, SUBSCRIPT_DROP = 0.38, 0.4, 0.2
POWER_BELOW_TOP = 0.45  # of a tall base
AFTER_STACKED, AFTER_INLINE = 1, 0.3  # between one formula and the next
SPARE_ON_A_LINE = 3  # for the comma and space after a formula
TALL = 1.7  # from this height, brackets are drawn to fit
BRACKET_WIDTH, BRACKET_TIPS = 0.42, 0.13  # the second is how far the tips lie from the middle
BRACKET_BULGES = (0.3, 0.22)  # of its outer and inner edges
ROOT_WIDTH = 0.62  # of the sign, before what it covers
ROOT_CLEARANCE = 0.08
ROOT_KNEE = 0.48  # above the foot

ROOT_DEPTH = 0.7  # of the foot, as a share of the depth of what the sign covers
BRACKET_STEPS = 12
SCRIPT = 0.72  # the size of a power or subscript, as a share of the type's
LONGEST_SYMBOL = 2  # letters; a longer name is a word

# How far an italic letter leans out of its own width.
_OVERHANG_BEFORE = {"f": 0.15, "j": 0.13, "p": 0.08, "y": 0.03, "A": 0.05, "D": 0.03}
_OVERHANG_AFTER = {"f": 0.16, "d": 0.05} | dict.fromkeys("CEFHIJKMNPTUVWXY", 0.08)
_USUAL_OVERHANG_AFTER = 0.03
GREEK = dict(
    zip(
        "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu rho sigma tau phi psi omega".split(),  # noqa: SIM905
        "αβγδεζηθκλμνρστφψω",
        strict=True,
    )
)


@lru_cache(maxsize=4096)
def formula(text: str, style: Style, stacked: bool = False) -> Box:
    """Fractions are `stacked`, or else set on the line with a stroke."""
    return _set(parse(text), style, stacked)


def fitted(text: str, style: Style, width: float, stacked: bool) -> Span:
    """A formula, or its plain text where it would not fit on one line."""
    box = formula(text, style, stacked)
    return box if box.width <= width else (text, style)


def formulas(texts: Iterable[str], style: Style, width: float, stacked: bool) -> list[Span]:
    """Several, one after another."""
    between: list[Span] = [(",", style), gap(style.em * (AFTER_STACKED if stacked else AFTER_INLINE)), (" ", style)]
    spans: list[Span] = []
    for index, text in enumerate(texts):
        span = fitted(text, style, width - SPARE_ON_A_LINE * style.em, stacked)
        spans += [_tagged_formula(text, style, stacked, index) if isinstance(span, Box) else span, *between]
    return spans[: -len(between)]


@lru_cache(maxsize=1024)
def _tagged_formula(text: str, style: Style, stacked: bool, index: int) -> Box:
    return wholly_tagged(formula(text, style, stacked), f"formula.{index}")


def with_formulas(text: str, style: Style) -> list[Span]:
    """For a relation's own notes, in which `backticks` hold formulas."""
    parts = enumerate(text.split("`"))
    return [symbol(part, style) if backticks_before % 2 == 1 else (part, style) for backticks_before, part in parts]


def symbol(text: str, style: Style) -> Span:
    if text.isalpha() and text not in GREEK and text != "f":
        return (text, style.set_in("italic"))
    try:
        return formula(text, style)
    except InputError:
        return (text, style)


def _script(style: Style) -> Style:
    return style._replace(size=max(SMALLEST_TYPE, round(style.size * SCRIPT, 1)))


def _bare(node: Node) -> Node:
    return _bare(node.parts[0]) if node.kind == "group" else node


def _set(node: Node, style: Style, stacked: bool) -> Box:
    match node.kind:
        case "number":
            return _number(node.text, style)
        case "name":
            return _name(node.text, style)
        case "call":
            return _call(node, style, stacked)
        case "table":
            return row([_name(node.text, style), _arguments(node, style, stacked)])
        case "^":
            return _power(node, style, stacked)
        case "/" if stacked:
            return _fraction(node, style)
        case "*":
            return _product(node, style, stacked)
        case "group":
            return _bracketed(_set(node.parts[0], style, stacked), style)
        case "degrees":
            return row([_set(node.parts[0], style, stacked), line("°", style)])
        case "negative":
            return row([line("−", style), _set(node.parts[0], style, stacked)])
    return _either_side_of_sign(node, style, stacked)


def _number(text: str, style: Style) -> Box:
    digits, _, tens = text.lower().partition("e")
    if not tens:
        return line(digits, style)
    power = line(str(int(tens)).replace("-", "−"), _script(style))
    return row([line(f"{digits}×10", style), power.raised(POWER_OF_TEN_RISE * style.em)])


def _name(name: str, style: Style) -> Box:
    stem, _, under = name.partition("_")
    stem = GREEK.get(stem, stem)
    parts = [
        gap(style.em * _OVERHANG_BEFORE.get(stem[:1], 0)),
        line(stem, style if stem == "π" else style.set_in("italic")),
        gap(style.em * _OVERHANG_AFTER.get(stem[-1:], _USUAL_OVERHANG_AFTER)),
    ]
    if under:
        parts.append(_subscript(under, style))
    return row(parts)


def _subscript(text: str, style: Style) -> Box:
    return line(text, _script(style)).raised(-SUBSCRIPT_DROP * style.em)


def _power(node: Node, style: Style, stacked: bool) -> Box:
    em = style.em
    base = _set(node.parts[0], style, stacked)
    power = _set(_bare(node.parts[1]), _script(style), stacked=False)
    rise = max(POWER_RISE * em, base.above - POWER_BELOW_TOP * em)
    return row([base, gap(BEFORE_POWER * em), power.raised(rise)])


def _either_side_of_sign(node: Node, style: Style, stacked: bool) -> Box:
    """A sum, a difference, an equation, or a fraction on the line."""
    left, right = (_set(part, style, stacked) for part in node.parts)
    space = gap((BESIDE_STROKE if node.kind == "/" else MEDIUM) * style.em)
    return row([left, space, line(node.kind.replace("-", "−"), style), space, right])


def _product(node: Node, style: Style, stacked: bool) -> Box:
    # A ruled fraction needs no brackets to be a factor.
    left, right = (_bare(part) if stacked and _bare(part).kind == "/" else part for part in node.parts)
    thin = gap(THIN * style.em)
    sign = _times_sign(node, left, right, stacked)
    between = [thin, line(sign, style), thin] if sign else [thin]
    return row([_set(left, style, stacked), *between, _set(right, style, stacked)])


def _times_sign(product: Node, left: Node, right: Node, stacked: bool) -> str:
    """Empty where factors that stand side by side cannot be misread."""
    first = right
    while first.kind in ("^", "*", "degrees") or (first.kind == "/" and not stacked):
        first = first.parts[0]
    if first.kind == "number":
        return "×"
    names = [node.text for node in product.walk() if node.kind in ("name", "table")]
    has_words = any(len(GREEK.get(name, name).partition("_")[0]) > LONGEST_SYMBOL for name in names)
    follows_a_stroke = left.kind == "/" and not stacked
    return "·" if first.kind == "negative" or has_words or follows_a_stroke else ""


def _fraction(node: Node, style: Style) -> Box:
    em = style.em
    over, under = (_set(_bare(part), style, stacked=False) for part in node.parts)
    width, axis = max(over.width, under.width) + 2 * THIN * em, AXIS * em
    up, down = axis + CLEAR * em + over.below, axis - CLEAR * em - under.above
    marks = [over.at(complex((width - over.width) / 2, up)), under.at(complex((width - under.width) / 2, down))]
    ends = [complex(RULE_INSET * em, axis), complex(width - RULE_INSET * em, axis)]
    return Box(width, up + over.above, under.below - down, [*marks, Lines([ends], Pen(style.colour, RULE * em))])


def _bracketed(inner: Box, style: Style) -> Box:
    if inner.height < TALL * style.em:
        return row([line("(", style), inner, line(")", style)])
    return row([_tall_bracket(inner, style, side=-1), inner, _tall_bracket(inner, style, side=1)])


def _tall_bracket(inner: Box, style: Style, side: int) -> Box:
    """A crescent between two arches of a cosine, which bulges to the left (-1) or the right (1)."""
    em = style.em
    width, middle, half = BRACKET_WIDTH * em, (inner.above - inner.below) / 2, inner.height / 2
    turns = [math.pi * (step / BRACKET_STEPS - 0.5) for step in range(BRACKET_STEPS + 1)]

    def point(bulge: float, turn: float) -> complex:
        x = width / 2 + side * (bulge * math.cos(turn) - BRACKET_TIPS) * em
        return complex(x, middle + half * turn / (math.pi / 2))

    outer_edge, inner_edge = ([point(bulge, turn) for turn in turns] for bulge in BRACKET_BULGES)
    return Box(width, inner.above, inner.below, [Fills([[*outer_edge, *reversed(inner_edge)]], style.colour)])


def _call(node: Node, style: Style, stacked: bool) -> Box:
    if node.text in ("sqrt", "abs"):
        inner = _set(_bare(node.parts[0]), style, stacked)
        return _root(inner, style) if node.text == "sqrt" else row([line("|", style), inner, line("|", style)])
    stem, base = ("log", node.text.removeprefix("log")) if node.text.startswith("log") else (node.text, "")
    name = [line(stem, style), _subscript(base, style), gap(BEFORE_ARGUMENTS * style.em)]
    return row([*name, _arguments(node, style, stacked)])


def _arguments(node: Node, style: Style, stacked: bool) -> Box:
    first, *others = (_set(_bare(part), style, stacked) for part in node.parts)
    arguments = [first]
    for other in others:
        arguments += [line(", ", style), other]
    return _bracketed(row(arguments), style)


def _root(inner: Box, style: Style) -> Box:
    em = style.em
    hook, top, foot = ROOT_WIDTH * em, inner.above + ROOT_CLEARANCE * em, -inner.below * ROOT_DEPTH
    knee = foot + ROOT_KNEE * em
    # The shape of the sign, as a pen would draw it: up to the knee, down to the foot, up to the top, and along.
    sign = [
        complex(0.04 * em, knee - 0.08 * em),
        complex(0.16 * em, knee),
        complex(0.32 * em, foot),
        complex(hook - 0.06 * em, top),
        complex(hook + inner.width + 0.06 * em, top),
    ]
    marks: list[Mark] = [Lines([sign], Pen(style.colour, RULE * em)), inner.at(hook)]
    return Box(hook + inner.width + THIN * em, top + RULE * em, inner.below, marks)
