"""A book's TOML, with whatever it extends."""

import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import Field

from nomograms.binding import wording
from nomograms.charts.templates.loading import DEEPEST_EXTENDS, PROBLEM_ALONE
from nomograms.charts.templates.spec import LISTED, LOWER, Words
from nomograms.errors import InputError, at, unknown
from nomograms.files.shipped import TEMPLATES, names_a_file, shipped
from nomograms.files.toml import EMPTY_LIST, EMPTY_TABLE, Model, read_toml
from nomograms.kinds.table import CATALOGUE


class EntrySpec(Model):
    id: str
    number: Annotated[list[Annotated[str, Field(max_length=8)]], LISTED] = EMPTY_LIST

    @classmethod
    def from_shorthand(cls, data: Any) -> Any:
        return {"id": data} if isinstance(data, str) else data


class ChapterSpec(Model):
    title: Words
    id: str = ""
    text: str | None = None
    diagrams: Annotated[list[EntrySpec], LISTED] = EMPTY_LIST
    tables: Annotated[list[str], LISTED] = EMPTY_LIST
    problems: Annotated[list[str], LISTED] = EMPTY_LIST
    numbered: bool = True


class BookSpec(Model):
    title: Words = ""
    subtitle: Words = ""
    author: Words = ""
    extends: str | None = None
    units: Annotated[Literal["us", "si"] | None, LOWER] = None
    paper: str | None = None
    font: str | None = None
    set: dict[str, Any] = EMPTY_TABLE
    chapters: Annotated[list[ChapterSpec], LISTED] = EMPTY_LIST


class Chapter(NamedTuple):
    id: str
    spec: ChapterSpec
    file: Path  # to which its paths are relative
    place: str


class Manuscript(NamedTuple):
    path: Path
    spec: BookSpec  # its own keys over those that it inherits
    chapters: list[Chapter]
    settings: dict[str, tuple[Any, Path]]  # with the file that each is in

    @property
    def title(self) -> str:
        return self.spec.title or self.path.stem


def slug(title: str) -> str:
    return re.sub(r"[\W_]+", "-", title.casefold()).strip("-")


def is_book(name: str, folder: Path = Path(), depth: int = 0) -> bool:
    """By its own keys, or by whatever it extends."""
    if not names_a_file(name):
        return name.lower() in shipped("")
    path = folder / name
    data = read_toml(path)
    parent = data.get("extends")
    return bool({"chapters", "paper", "set"} & set(data)) or (
        isinstance(parent, str) and depth < DEEPEST_EXTENDS and is_book(parent, path.parent, depth + 1)
    )


def read_book(name: str | os.PathLike[str], folder: Path = Path(), above: tuple[Path, ...] = ()) -> Manuscript:
    """`above` are the books that extend this one."""
    path = _book_path(name, folder)
    if path.resolve() in above or len(above) > DEEPEST_EXTENDS:
        raise InputError(f"the book {path} extends itself, directly or through others; take out one `extends`")
    data = read_toml(path)
    with at(path):
        own = _own_manuscript(path, data)
        if not own.spec.extends:
            if not own.chapters:
                raise InputError('there are no chapters; add a [[chapters]] table, or extends = "handbook"')
            return own
        with at("extends"):
            base = read_book(own.spec.extends, path.parent, (*above, path.resolve()))
    return _extended(base, own)


def _book_path(name: str | os.PathLike[str], folder: Path) -> Path:
    if names_a_file(name):
        return folder / Path(name).expanduser()
    if built_in := shipped("").get(str(name).strip().lower()):
        return built_in
    raise unknown("book", name, shipped(""))


def _own_manuscript(path: Path, data: dict[str, Any]) -> Manuscript:
    """What one file says, without what it inherits."""
    if {"relation", "formula", *CATALOGUE.telling_keys} & set(data):
        raise InputError("is a diagram, not a book; use `nomograms diagram`")
    if "steps" in data:
        raise InputError(PROBLEM_ALONE)
    spec = BookSpec.checked(data)
    if spec.font:
        spec = spec.model_copy(update={"font": str(path.parent / spec.font)})
    label = path.stem if path.parent == TEMPLATES else str(path)
    chapters = [
        Chapter(slug(each.id or each.title), each, path, place=f"{label}: chapters[{n}]")
        for n, each in enumerate(spec.chapters, 1)
    ]
    return Manuscript(path, spec, chapters, {key: (value, path) for key, value in _dotted(spec.set).items()})


def _extended(base: Manuscript, own: Manuscript) -> Manuscript:
    """A chapter that takes the id of an inherited one stands in its place; the others follow."""
    inherited_ids = {old.id for old in base.chapters}
    replacing = {each.id: each for each in own.chapters if each.spec.id and each.id in inherited_ids}
    chapters = [
        *(replacing.get(old.id, old) for old in base.chapters),
        *(each for each in own.chapters if replacing.get(each.id) is not each),
    ]
    spec = base.spec.model_copy(update={key: getattr(own.spec, key) for key in own.spec.model_fields_set})
    return Manuscript(own.path, spec, chapters, base.settings | own.settings)


def with_only_plates(manuscript: Manuscript, chapters: Sequence[Chapter], ids: Sequence[str]) -> Manuscript:
    """Those `chapters`, and then one of the plates that are named: the book's own, built-in ones, or files."""
    own = {
        Path(entry.id).stem: str(chapter.file.parent.resolve() / entry.id)
        for chapter in manuscript.chapters
        for entry in chapter.spec.diagrams
        if names_a_file(entry.id)
    }
    own |= {Path(path).name: path for path in own.values() if not Path(Path(path).name).exists()}
    entries = [EntrySpec(id=own.get(id_, id_)) for id_ in dict.fromkeys(ids)]
    spec = ChapterSpec(title=wording.PICKED_PLATES, diagrams=entries, numbered=False)
    return manuscript._replace(chapters=[*chapters, Chapter("plates", spec, Path(manuscript.path.name), "plates")])


def _dotted(table: dict[str, Any]) -> dict[str, Any]:
    """`pipe.age = …` without quotes is a table within a table."""
    return {
        f"{key}.{inner}".rstrip("."): item
        for key, value in table.items()
        for inner, item in (value if isinstance(value, dict) else {"": value}).items()
    }
