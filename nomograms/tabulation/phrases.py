"""The words of a table in every format: the heads of its columns, and what it rests on."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from nomograms.charts.phrases import condition_in_words
from nomograms.drawing.sentences import Gap, Joined, Note, Sentence, Symbol
from nomograms.formulas import numerals
from nomograms.formulas.expression import parse
from nomograms.formulas.relation import called_with
from nomograms.formulas.units import counterpart, unit
from nomograms.tabulation import wording
from nomograms.tabulation.computing import Column, Tabulation, cases, conditions_in

TERM_DIGITS = 4  # significant


def with_unit(label: str, unit: str) -> str:
    return wording.WITH_UNIT.format(label=label, unit=unit) if unit else label


def label_of(column: Column) -> str:
    return column.label or column.variable.label


def heads(table: Tabulation) -> list[str]:
    """Each on one line, for people."""
    return [with_unit(table.rows.variable.label, table.rows.unit.symbol), *map(head_of, table.columns)]


def head_of(column: Column) -> str:
    quantity = with_unit(label_of(column), column.unit.symbol)
    return wording.ONE_OF_SEVERAL.format(quantity=quantity, value=_across(column)) if column.across else quantity


def _across(column: Column) -> str:
    """A plain number needs its name."""
    assert column.across
    variable, _, unit = column.across
    if unit.symbol or variable.choices:
        return column.across.text
    return wording.TERM.format(symbol=variable.symbol or variable.noun, value=column.across.text).replace("\xa0", " ")


def headers(table: Tabulation) -> list[str]:
    """For programs, and in the form that this one reads: 'head (ft)'."""
    named = [(table.rows.variable.name, table.rows.unit)]
    for column in table.columns:
        name = column.label or column.variable.name
        if column.across:
            variable, value, unit = column.across
            name = wording.CSV_ACROSS.format(name=name, variable=variable.name, value=variable.typed(value, unit, 8))
        named.append((name.strip(), column.unit))
    return [wording.CSV_WITH_UNIT.format(name=name, unit=unit.name) if unit.name else name for name, unit in named]


def row_notes(table: Tabulation) -> list[str]:
    """What marks cannot tell where cells must stay numbers. None at all, if there is nothing to tell."""
    outside = np.array([column.outside for column in table.columns]).T
    lost = np.isnan([column.numbers for column in table.columns]).T
    if not (outside.any() or lost.any()):
        return []
    names = np.array(headers(table)[1:])

    def note(flags: np.ndarray, of_all: str, of_some: str) -> str:
        if flags.all():
            return of_all
        return of_some.format(heads=" & ".join(names[flags])) if flags.any() else ""

    beyond = (note(row, wording.ROW_OUTSIDE, wording.CELLS_OUTSIDE) for row in outside)
    empty = (note(row, wording.ROW_WITHOUT_VALUE, wording.CELLS_WITHOUT_VALUE) for row in lost)
    return [". ".join(filter(None, both)) for both in zip(beyond, empty, strict=True)]


def key(table: Tabulation) -> list[str]:
    """To the marks that the table has."""
    sentences = []
    if any(column.outside.any() for column in table.columns):
        sentences.append(wording.MARK_KEY)
    if any(np.isnan(column.numbers).any() for column in table.columns):
        sentences.append(wording.NO_VALUE_KEY)
    return sentences


def subtitle(table: Tabulation) -> Joined:
    """The chief values that the whole table is for."""
    conditions = conditions_in(table.columns)
    variants = Counter(variable for variable, _ in {(each.variable, each.text) for each in conditions})
    shared = {each.variable: each for each in conditions if each.headline and variants[each.variable] == 1}
    return Joined(wording.BETWEEN, [condition_in_words(each, capital=not n) for n, each in enumerate(shared.values())])


def basis(table: Tabulation, formulas: Gap) -> list[Gap]:
    """The formula, its coefficients, its range and its source: a paragraph for each that there is."""
    relation = table.relation
    notes = [Sentence(wording.FORMULA, formulas=formulas), _symbols(table), Note(relation.whole_note(table.system))]
    paragraphs: list[Gap] = [Joined(" ", [each for each in notes if each and each != Note("")])]
    if len(conditions := _in_force(table)) > len(subtitle(table).parts):
        paragraphs.append(Sentence(wording.IN_FORCE, conditions=Joined(wording.BETWEEN, conditions)))
    if ranges := relation.validity(table.system):
        paragraphs.append(Sentence(wording.VALID, ranges=ranges))
    if relation.source:
        paragraphs.append(Sentence(wording.SOURCE, source=relation.source.rstrip(".")))
    return paragraphs


def plain_basis(table: Tabulation) -> list[str]:
    return [plain(each) for each in basis(table, wording.BETWEEN.join(table.relation.formulas_in(table.system)))]


def plain(words: Gap) -> str:
    return str(Sentence("{words}", words=words)).replace("\xa0", " ")


def _symbols(table: Tabulation) -> Gap:
    relation = table.relation
    used = {name for text in relation.formulas_in(table.system) for name in parse(text).names}
    entries: list[Gap] = [
        Sentence(wording.SYMBOL_MEANS, symbol=Symbol(each.symbol), noun=each.noun)
        for each in relation.variables
        if each.symbol in used and each.label.split(" ")[-1] != each.symbol
    ]
    return Sentence(wording.SYMBOLS, symbols=Joined(", ", entries)) if entries else ""


def _in_force(table: Tabulation) -> list[Gap]:
    """One that is not the same in all columns is told with the head of each."""
    by_name: dict[str, dict[str, tuple[Gap, list[str]]]] = {}  # and then by its words; with the heads
    for column in table.columns:
        head = _across(column) if column.across else head_of(column)
        for name, words in _held_in(column, table):
            by_name.setdefault(name, {}).setdefault(plain(words), (words, []))[1].append(head)
    told: list[Gap] = []
    for variants in by_name.values():
        for words, own_heads in variants.values():
            heads_once = ", ".join(dict.fromkeys(own_heads))
            told.append(
                Sentence(wording.IN_ONE_COLUMN, condition=words, head=heads_once) if len(variants) > 1 else words
            )
    return told


def _held_in(column: Column, table: Tabulation) -> Iterator[tuple[str, Gap]]:
    """Its conditions, and any coefficients of the printed formula that follow from them, as a flume's C and n."""
    for each in column.conditions:
        if not column.across or each.variable is not column.across.variable:
            yield each.variable.name, condition_in_words(each)
    terms = {
        symbol: term.for_system(table.system) for symbol, term in table.relation.terms.items() if term.is_coefficient
    }
    if not column.problem or not terms:
        return
    values = column.problem.run(next(cases(column.problem, table.rows.values[-2:])), *column.problem.drawn)
    for symbol, term in terms.items():
        if not np.ndim(value := called_with(term.function, values)):
            shown = counterpart(unit(term.unit), table.system)
            text = numerals.with_unit(shown.from_si(float(value)), shown, TERM_DIGITS)
            yield symbol, Sentence(wording.TERM, symbol=Symbol(symbol), value=text)
