"""Which column holds what, and in which unit, from the words of a header."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from nomograms.cautions import gathering
from nomograms.errors import InputError, at, listing, quoted, unknown
from nomograms.files import usgs
from nomograms.files.cells import is_unit
from nomograms.formulas.naming import Match, ambiguous, matches, surest
from nomograms.formulas.nominal import names_a_true_bore, unit_of_series
from nomograms.formulas.variable import Variable
from nomograms.records import record

HEADINGS_WITHIN = 200  # columns from the left
LONGEST_HEADING = 100  # characters
MOST_HEADINGS_NAMED = 12
LONGEST_DOUBTFUL_UNIT = 4  # characters, of what follows a name without brackets and is no known unit
_NOT_UNITS = ("id", "no", "no.", "name", "note", "loss", "type")
_IN_BRACKETS = re.compile(r"(.+?)[ _,]*(?:\(((?:[^()]|\([^()]*\))*)\)|\[([^\[\]]*)\])")
_IN_LAST_BRACKETS = re.compile(r"(.+)[ _,]*(?:\(([^()]*)\)|\[([^\[\]]*)\])")
# Words that say how a quantity was got, or where.
_QUALIFIERS = re.compile(
    r"(?i)^(measured|observed|recorded|metered|gauged|gaged|actual|mean|average|avg|nominal|nom)\.?[ _]+"
    r"|[ _]+(measurement|measured|observed|reading|value|(over|above|on) (the )?(weir|crest|notch|sill))$"
)
_INSIDE_DIAMETER = re.compile(r"(?i),? ID$")  # after a unit
_BEFORE_A_UNIT = re.compile(r",? in (?=\S)| ?/ ?| - |, ?|[ _]|(?<=[a-z])(?=[A-Z])")


@record
class Wanted:
    """The columns that a reader looks for. `Wanted(variables)` knows each by its name, symbol and everyday names."""

    variables: Sequence[Variable]
    worded: Collection[str] = ()  # the names of columns of text, besides the variables that have choices
    recognise: Callable[[str], Mapping[str, Match]] | None = None  # the columns that some words could name
    settled: Collection[str] = ()  # known from elsewhere, so that only a column that plainly names one is taken for it
    enough: int = 2  # of them, for a sheet of a workbook to be one that could be meant

    @property
    def names(self) -> list[str]:
        return [*self.worded, *(each.name for each in self.variables)]

    @property
    def numeric(self) -> dict[str, Variable]:
        return {each.name: each for each in self.variables if not each.choices}

    def matches(self, words: str) -> Mapping[str, Match]:
        found = self.recognise(words) if self.recognise else matches(words, self.variables)
        return {name: match for name, match in found.items() if match <= Match.SYMBOL or name not in self.settled}


class Heading(NamedTuple):
    """What a cell of the header is taken to mean."""

    place: int
    text: str
    words: str  # without the unit
    unit: str
    match: Match
    misfit: bool = False  # its unit does not measure the variable

    @property
    def doubt(self) -> tuple[bool, bool, Match]:
        """An inside diameter is taken before a plain one, which beside it can only be a nominal size."""
        return self.misfit, not names_a_true_bore(self.words, self.unit), self.match


def count_known(cells: list[str], wanted: Wanted, told: Mapping[str, str]) -> int:
    """How many of the wanted columns a row would name, were it the header."""
    names = {name for name, heading in told.items() if _told_places(cells, heading)}
    for place, cell in enumerate(cells[:HEADINGS_WITHIN]):
        names.update(list(_meanings(place, cell, wanted))[:1])
    return len(names)


def told_names(told: Mapping[str, str], wanted: Wanted) -> dict[str, str]:
    """The user's headings, each under the proper name of its column."""
    named: dict[str, str] = {}
    for key, heading in told.items():
        found = [key] if key in wanted.names else surest(wanted.matches(key))
        with at("--column"):
            if not found:
                raise unknown("name", key, wanted.names)
            if len(found) > 1:
                raise ambiguous(key, found)
            if found[0] in named:
                raise InputError(f"{found[0]} is given twice; give it once")
        named[found[0]] = heading
    return named


def read_header(cells: list[str], wanted: Wanted, told: Mapping[str, str]) -> dict[str, Heading]:
    """From left to right. What the user has `told` comes first, and then the surest of the rest."""
    taken: dict[str, Heading] = {}
    for name, words in told.items():
        heading = _told_heading(cells, name, words, wanted)
        if twice := [other for other in taken if taken[other].place == heading.place]:
            raise InputError(f"the column {quoted(heading.text)} is given for {twice[0]} and for {name}; give it once")
        taken[name] = heading
    spoken_for = {heading.place for heading in taken.values()}
    others = [_meanings(place, cell, wanted) for place, cell in enumerate(cells) if place not in spoken_for]
    for meanings in sorted(filter(None, others), key=lambda each: min(one.doubt for one in each.values())):
        name, heading = next(iter(meanings.items()))
        if len(meanings) > 1 and not taken.keys() >= meanings.keys():
            raise InputError(
                f"the column {quoted(heading.text)} could be {listing(meanings, 'or')}; "
                f"say which, as in {_flag(name, heading.text)}"
            )
        earlier = taken.setdefault(name, heading)
        if earlier is not heading and earlier.doubt == heading.doubt and name not in told and len(meanings) == 1:
            other_way = (
                "rename one" if earlier.text == heading.text else f"say which, as in {_flag(name, earlier.text)}"
            )
            raise InputError(
                f"two columns are {name}, {quoted(earlier.text)} and {quoted(heading.text)}; keep one, or {other_way}"
            )
    return dict(sorted(taken.items(), key=lambda item: item[1].place))


def headings_listed(cells: Sequence[str]) -> str:
    named = [quoted(cell) for cell in cells if cell]
    more = [f"{len(named) - MOST_HEADINGS_NAMED} more"] if len(named) > MOST_HEADINGS_NAMED else []
    return listing([*named[:MOST_HEADINGS_NAMED], *more])


def _flag(name: str, heading: str) -> str:
    return f"--column {quoted(f'{name}={heading}')}"


def _meanings(place: int, cell: str, wanted: Wanted) -> dict[str, Heading]:
    """The likeliest column that a cell names; or several, if they are as likely."""
    if not 0 < len(cell) <= LONGEST_HEADING:
        return {}
    found: dict[str, Heading] = {}
    for words, unit, bracketed in _partings(cell):
        for name, match in _named_by(words, wanted).items():
            unit_meant = unit or unit_of_series(words) or ""
            fits = _fits(unit_meant, wanted.numeric.get(name))
            heading = Heading(place, cell, words, unit_meant, match, misfit=not fits)
            if (fits or _is_a_slip(heading, bracketed)) and (name not in found or heading.doubt < found[name].doubt):
                found[name] = heading
        if found and not unit:
            break
    least = min((each.doubt for each in found.values()), default=None)
    return {name: each for name, each in found.items() if each.doubt == least}


def _is_a_slip(heading: Heading, bracketed: bool) -> bool:
    """Whether a heading with the wrong unit is a fault to be told, and not just the name of something else."""
    if heading.match > Match.SYMBOL:
        return bracketed and not is_unit(heading.unit)
    is_short = len(heading.unit.partition("/")[0]) <= LONGEST_DOUBTFUL_UNIT
    is_set_apart = heading.text.removesuffix(heading.unit).endswith((" ", "_", ","))
    return bracketed or (is_short and is_set_apart and heading.unit.lower() not in _NOT_UNITS)


def _named_by(words: str, wanted: Wanted) -> Mapping[str, Match]:
    """The words may also be a name and its symbol, as in 'Discharge, Q' and 'Head (H)'."""
    if found := wanted.matches(words):
        return found
    if (plain := _QUALIFIERS.sub("", words)) != words and (found := wanted.matches(plain)):
        return {name: max(match, Match.QUALIFIED) for name, match in found.items() if name not in wanted.settled}
    both = re.fullmatch(r"(.+?)(?:,? | ?\()([^ ()]{1,3})\)?", words)
    if both and not unit_of_series(both[2]):
        first, second = wanted.matches(both[1]), wanted.matches(both[2])
        return {name: max(first[name], Match.EVERYDAY) for name in first if name in second}
    return {}


def _partings(cell: str) -> Iterator[tuple[str, str, bool]]:
    """Each way to read a name and a unit, as in 'head (ft)', 'head, ft' and 'head_ft'; and if that has brackets."""
    cell = cell.strip("#;*: ") or cell
    yield cell, "", False
    if code := usgs.meaning_of(cell):
        yield *code, True
        return
    for pattern in (_IN_BRACKETS, _IN_LAST_BRACKETS):
        if match := pattern.fullmatch(cell):
            unit = _INSIDE_DIAMETER.sub("", (match[2] or match[3] or "").strip())
            yield match[1].strip(" _,"), unit_of_series(unit) or unit, True
    for gap in _BEFORE_A_UNIT.finditer(cell):
        if gap.start() and (unit := re.sub(r"^\((.*)\)$", r"\1", cell[gap.end() :])):
            yield cell[: gap.start()], unit_of_series(unit) or unit, False


def _fits(unit: str, variable: Variable | None) -> bool:
    """A column of text has no variable, and no unit."""
    if not unit or not variable:
        return not unit
    try:
        with gathering():
            return bool(variable.unit(unit))
    except InputError:
        return False


def _told_places(cells: list[str], typed: str) -> list[tuple[int, str]]:
    """The cells that a user means by a heading, each with any unit that the user has added to it."""
    typed = " ".join(typed.split())
    spellings = [(typed, "")]
    if added := _IN_LAST_BRACKETS.fullmatch(typed):
        spellings.append((added[1].strip(), (added[2] or added[3] or "").strip()))
    for words, unit in spellings:
        key = words.casefold()
        alike = [place for place, cell in enumerate(cells[:HEADINGS_WITHIN]) if cell.casefold().startswith(key)]
        places = (
            [place for place in alike if cells[place] == words]
            or [place for place in alike if cells[place].casefold() == key]
            or [place for place in alike if not unit and _is_name_of(key, cells[place])]
        )
        if places and key:
            return [(place, unit) for place in places]
    return []


def _is_name_of(key: str, cell: str) -> bool:
    """Whether the cell is those words and a unit."""
    if len(cell) > LONGEST_HEADING:
        return False
    return any(words.casefold() == key and is_unit(unit) for words, unit, _ in _partings(cell))


def _told_heading(cells: list[str], name: str, typed: str, wanted: Wanted) -> Heading:
    found = _told_places(cells, typed)
    if not found:
        raise InputError(f"there is no column {quoted(typed)} for {name}; the headings are {headings_listed(cells)}")
    if len(found) > 1:
        headings = headings_listed([cells[place] for place, _ in found])
        raise InputError(f"{quoted(typed)} could be any of {headings}; give the whole heading, or rename one")
    ((place, unit),) = found
    cell, variable = cells[place], wanted.numeric.get(name)
    if variable and not unit:
        partings = [each for each in _partings(cell[:LONGEST_HEADING]) if each[1]]
        fitting = [own for _, own, _ in partings if _fits(own, variable)]
        # A wrong unit is kept, to be told of; but a plain number's heading may have anything in brackets.
        bracketed = [own for _, own, in_brackets in partings if in_brackets and is_unit(own)]
        unit = next(iter([*fitting, *bracketed]), "")
    return Heading(place, cell, name, unit_of_series(unit) or unit, Match.NAME)
