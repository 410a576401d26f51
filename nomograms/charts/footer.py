"""The words under a chart: the worked example, and what the chart rests on."""

import re
from collections.abc import Iterable, Iterator
from enum import IntEnum

from nomograms.charts import phrases, wording
from nomograms.charts.markers import DISC, disc
from nomograms.charts.plate import Example, Plate
from nomograms.drawing.marks import Box, Group, Mark, Text, gap, row, stack
from nomograms.drawing.mathtext import formulas
from nomograms.drawing.sentences import Gap, Joined, Note, Sentence, Symbol, Typeset, in_a_row, spans_of
from nomograms.drawing.tags import tagged
from nomograms.drawing.text import Span, line, paragraph
from nomograms.drawing.theme import Style, Theme
from nomograms.formulas.expression import parse

# In mm.
TWO_COLUMNS_FROM = 150.0  # of width
GUTTER = 6.0
AFTER_DISC, AFTER_RUN_IN_DISC = 1.2, 0.7
BETWEEN_STEPS, AFTER_EXAMPLE, AFTER_RUN_IN_EXAMPLES, UNDER_FORMULAS = 0.4, 0.8, 0.6, 0.5
EXAMPLE_SHARE = 0.37  # of the width
DISPLAYED_LARGER = 0.9  # points, of a formula that has its own line
DISPLAYED_LEADING = 1.6  # ems
KEY_TO_DASHES = "basis.dashes"  # a tag
AFTER_A_SENTENCE = r"(?<=\.) "


class Detail(IntEnum):
    """How much a footer says. Each is briefer than the one before."""

    FULL = 0
    BRIEF = 1  # without the example's steps, or the key to the symbols
    LEAST = 2  # the example, the formula and the source
    ANSWER = 3  # the example's answer alone


def footers(plate: Plate, width: float, theme: Theme) -> Iterator[tuple[Detail, Box]]:
    """From the fullest to the briefest."""
    if width >= TWO_COLUMNS_FROM:
        yield Detail.FULL, _in_two_columns(plate, width, theme)
    for detail in (Detail.FULL, Detail.BRIEF, Detail.LEAST):
        yield detail, _in_one_column(plate, width, theme, detail)
    yield Detail.ANSWER, _answers_alone(plate, width, theme)


def _in_two_columns(plate: Plate, width: float, theme: Theme) -> Box:
    style = theme.footer
    left = width * EXAMPLE_SHARE if plate.examples else -GUTTER
    right = width - left - GUTTER
    displayed = _formulas(plate, style._replace(size=style.size + DISPLAYED_LARGER), right, stacked=True)
    basis = [
        *paragraph(displayed, right, style, leading=DISPLAYED_LEADING),
        gap(height=UNDER_FORMULAS),
        *paragraph(
            [*spans_of(_basis(plate, Detail.FULL), style), *_key_to_dashes(plate, Detail.FULL, style)], right, style
        ),
    ]
    worked = tagged(stack(_listed_examples(plate, left, theme)), "worked")
    return row([worked._replace(width=left + GUTTER), tagged(stack(basis), "basis")])


def _in_one_column(plate: Plate, width: float, theme: Theme, detail: Detail) -> Box:
    style = theme.footer
    worked = [tagged(each, "worked") for each in paragraph(_run_in_examples(plate, theme, detail), width, style)]
    sums = Sentence(wording.FORMULAS, formulas=Typeset(_formulas(plate, style, width, stacked=False)))
    words = [*spans_of(in_a_row([sums, _basis(plate, detail)]), style), *_key_to_dashes(plate, detail, style)]
    basis = paragraph(words, width, style)
    return tagged(stack([*worked, gap(height=AFTER_RUN_IN_EXAMPLES if worked else 0), *basis]), "basis")


def _answers_alone(plate: Plate, width: float, theme: Theme) -> Box:
    answers = [
        wording.VALUE.format(noun=plate.noun(example.asked), value=phrases.bare_answer(plate, example))
        for example in plate.examples
    ]
    spans: list[Span] = [_heading(theme), (wording.ANSWERS_ALONE.format(answers="; ".join(answers)), theme.footer)]
    return tagged(stack(paragraph(spans if answers else [], width, theme.footer)), "worked")


def _heading(theme: Theme) -> Span:
    return (wording.EXAMPLE, theme.footer._replace(variant="bold", colour=theme.accent))


def _with_any_caveat(sentence: Gap, example: Example) -> Gap:
    return sentence if example.valid else in_a_row([sentence, wording.OUT_OF_RANGE])


def _numbered_steps(plate: Plate, index: int) -> Iterator[tuple[int, Gap]]:
    example = plate.examples[index]
    *leading, last = plate.kind.steps(plate, index, phrases.answer(plate, example))
    return enumerate([*leading, _with_any_caveat(last, example)], plate.first_step(index))


def _listed_examples(plate: Plate, width: float, theme: Theme) -> Iterator[Box]:
    style, indent = theme.footer, 2 * DISC + AFTER_DISC
    for index, example in enumerate(plate.examples):
        yield from paragraph([_heading(theme), (phrases.question(plate, example), style)], width, style)
        for number, step in _numbered_steps(plate, index):
            top, *rest = paragraph(spans_of(step, style), width - indent, style)
            yield from (gap(height=BETWEEN_STEPS), row([disc(number, theme)._replace(width=indent), top]))
            yield from (each.indented(indent) for each in rest)
        yield gap(height=AFTER_EXAMPLE)


def _run_in_examples(plate: Plate, theme: Theme, detail: Detail) -> Iterator[Span]:
    style = theme.footer
    for index, example in enumerate(plate.examples):
        yield _heading(theme)
        if detail == Detail.FULL:
            for number, step in _numbered_steps(plate, index):
                yield from (disc(number, theme), gap(AFTER_RUN_IN_DISC), *spans_of(step, style), (" ", style))
        else:
            question, answer = phrases.question(plate, example), phrases.answer(plate, example)
            both = Sentence(wording.QUESTION_AND_ANSWER, question=question, answer=answer)
            yield from (*spans_of(_with_any_caveat(both, example), style), (" ", style))


def _formulas(plate: Plate, style: Style, width: float, stacked: bool) -> list[Span]:
    texts = [text for relation in plate.kind.relations(plate) for text in relation.formulas_in(plate.system)]
    return formulas(texts, style, width, stacked)


def _basis(plate: Plate, detail: Detail) -> Gap:
    relations = plate.kind.relations(plate)
    sentences: list[Gap] = []
    if detail == Detail.FULL:
        notes = (re.split(AFTER_A_SENTENCE, relation.whole_note(plate.system)) for relation in relations)
        sentences += [_key_to_symbols(plate), Note(" ".join(_each_once(notes)))]
    elif any(own.name and plate.units.get(name, own) != own for name, own in plate.relation.held_in.items()):
        # The note of a typed formula begins with its units, without which it would not give the chart's numbers.
        sentences.append(Note(re.split(AFTER_A_SENTENCE, plate.relation.whole_note(plate.system))[0]))
    if detail < Detail.LEAST:
        sentences += [plate.note, *plate.kind.notes(plate), _in_force(plate, detail), _validity(plate)]
    if sources := "; ".join(_sources([relation.source for relation in relations])):
        sentences.append(Sentence(wording.SOURCE, sources=sources.rstrip(".")))
    return in_a_row(sentences)


def _sources(cited: list[str]) -> list[str]:
    """One that only begins another is left out."""
    once = [each for each in dict.fromkeys(cited) if each]
    return [each for each in once if not any(other.startswith(f"{each},") for other in once)]


def _each_once(lists: Iterable[list[str]]) -> list[str]:
    """What several relations say alike is not repeated."""
    return list(dict.fromkeys(words for own in lists for words in own if words))


def _key_to_symbols(plate: Plate) -> Gap:
    """Those in the formula that neither a scale nor a condition explains."""
    used = {name for text in plate.relation.formulas_in(plate.system) for name in parse(text).names}
    told = {axis.name for axis in plate.axes if not axis.label} | {each.variable.name for each in plate.conditions}
    entries: list[Gap] = []
    for variable in plate.relation.variables:
        if variable.symbol in used and variable.name not in told and variable.label.split(" ")[-1] != variable.symbol:
            pattern = wording.NEXT_SYMBOL if entries else wording.FIRST_SYMBOL
            entries.append(Sentence(pattern, symbol=Symbol(variable.symbol), noun=variable.noun))
    return Sentence(wording.SYMBOLS, symbols=Joined(", ", entries)) if entries else ""


def _in_force(plate: Plate, detail: Detail) -> Gap:
    """A brief footer leaves out what the title block tells."""
    listed = [each for each in plate.conditions if detail == Detail.FULL or not each.headline]
    conditions = Joined("; ", [phrases.condition_in_words(each) for each in listed])
    return Sentence(wording.IN_FORCE, conditions=conditions) if listed else ""


def _validity(plate: Plate) -> Gap:
    """Where formulas have different ranges, each is named."""
    stated = {each.title: each.validity(plate.system, plate.units) for each in plate.kind.relations(plate)}
    titles = {ranges: title for title, ranges in stated.items() if ranges}
    if len(titles) > 1:
        return in_a_row([Sentence(wording.EACH_VALID, title=title, ranges=ranges) for ranges, title in titles.items()])
    return in_a_row([Sentence(wording.VALID, ranges=ranges) for ranges in titles]) if titles else ""


def _key_to_dashes(plate: Plate, detail: Detail, style: Style) -> list[Span]:
    """It stands last and in one piece, so that it can be taken off without setting the rest again."""
    is_wanted = detail < Detail.LEAST and plate.kind.dashes(plate)
    return [(" ", style), line(wording.DASHED, style, KEY_TO_DASHES)] if is_wanted else []


def without_key_to_dashes(marks: Iterable[Mark]) -> list[Mark]:
    """For a chart that turns out to have none."""
    return [
        mark._replace(marks=without_key_to_dashes(mark.marks)) if isinstance(mark, Group) else mark
        for mark in marks
        if not (isinstance(mark, Text) and mark.tag == KEY_TO_DASHES)
    ]
