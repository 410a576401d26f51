"""Finding and reading a diagram's TOML, with whatever it extends."""

import os
from collections.abc import Collection, Iterator
from dataclasses import replace
from pathlib import Path

from nomograms.charts.kind import Tables
from nomograms.charts.templates.formula import with_files_in
from nomograms.charts.templates.spec import ForEachSpec, ValueSpec
from nomograms.charts.templates.systems import SYSTEMS, for_system, marked_round, typed_system
from nomograms.charts.templates.template import EACH, Catalogue, Template
from nomograms.errors import InputError, at, unknown
from nomograms.files.shipped import TEMPLATES, is_among_templates, names_a_file, shipped
from nomograms.files.toml import read_toml
from nomograms.formulas.units import System, check_system
from nomograms.records import record

DEEPEST_EXTENDS = 20
PROBLEM_ALONE = "is a worked problem; list it under `problems` in a chapter of a book"


@record
class Loader:
    catalogue: Catalogue

    def load(self, name: str | os.PathLike[str], units: str | None, folder: Path = Path()) -> Template:
        """`name` is a file, the name of a built-in template, or the id of one of its plates."""
        system = check_system(units) if units is not None else None
        if names_a_file(name):
            return self._read(folder / Path(name).expanduser(), system)
        key = str(name).strip().lower()
        if path := shipped("diagrams").get(key) or shipped("mains").get(key) or shipped("examples").get(key):
            return self._read(path, system)
        if template := self._one_of_several(key, system):
            return template
        ids = [id_ for path in shipped("diagrams").values() for id_, _ in self._read(path, "us").each()]
        raise unknown("diagram", name, ids, "`nomograms list` shows them all, and a file's name ends in .toml")

    def _one_of_several(self, id_: str, system: System | None) -> Template | None:
        """Asked for by name, a 12-inch pipe stays 12 inches in any units."""
        stems = [
            stem for stem in shipped("diagrams") if stem.endswith(EACH) and id_.startswith(stem.removesuffix("each"))
        ]
        for named_in in (system, *SYSTEMS) if system else SYSTEMS:
            for template in (self._read(shipped("diagrams")[stem], named_in) for stem in stems):
                if entry := dict(template.each()).get(id_):
                    name, typed = _exactly(template, entry)
                    if system not in (None, named_in):
                        template, entry = self._read(template.path, system), ValueSpec(value=typed, label=entry.label)
                    for_each = ForEachSpec(variable=name, values=[entry])
                    return replace(template, spec=template.spec.model_copy(update={"for_each": for_each}))
        return None

    def _read(self, path: Path, asked: System | None) -> Template:
        tables = self._merged(path, ())
        with at(path):
            with at("units"):
                own = check_system(tables["units"]) if "units" in tables else None
            system = asked or own or typed_system(tables, self.catalogue.keys_with_units)
            tables = for_system(tables, system)
            template = Template.checked(self.catalogue, path, tables, system, bool(asked or own), own)
        written = _written_by_user(path)
        own_values = frozenset(_with_own_values(tables, written))
        return replace(template, own_values=own_values, written=frozenset(written))

    def _merged(self, path: Path, above: tuple[Path, ...]) -> Tables:
        """A file's tables, laid over those that it inherits. `above` are the files that extend it."""
        real = path if is_among_templates(path) else path.resolve()
        if real in above or len(above) > DEEPEST_EXTENDS:
            raise InputError(f"{path}: extends itself, directly or through others; take out one `extends`")
        tables = read_toml(path)
        with at(path):
            tables = self._standing_alone(tables, path.parent)
            if not (parent := self._parent(tables)):
                return tables
            with at("extends"):
                base = self._base(parent, path.parent, (*above, real))
        return self._laid_over(tables, base)

    def _standing_alone(self, tables: Tables, folder: Path) -> Tables:
        """So that they mean the same in any file that extends this one."""
        if "chapters" in tables:
            raise InputError("is a book, not a diagram; use `nomograms book`")
        if "rows" in tables:
            raise InputError("is a table, not a diagram; use `nomograms table`")
        if "steps" in tables:
            raise InputError(PROBLEM_ALONE)
        if tables.get("round") is True:
            tables = {key: value if key == "formula" else marked_round(value) for key, value in tables.items()}
        if isinstance(tables.get("font"), str):
            tables["font"] = str(folder / tables["font"])
        if "formula" in tables:
            tables["formula"] = with_files_in(folder, tables["formula"])
        for kind in self.catalogue.kinds:
            kind.locate_files(tables, folder)
        return tables

    def _parent(self, tables: Tables) -> str | None:
        """A relation alone stands for its own diagram."""
        if isinstance(named := tables.get("extends"), str) and named:
            return named
        relation = str(tables.get("relation", "")).strip().lower()
        is_alone = not self.catalogue.telling_keys & set(tables)
        return relation if is_alone and relation in shipped("diagrams") else None

    def _base(self, name: str, folder: Path, above: tuple[Path, ...]) -> Tables:
        if names_a_file(name):
            return self._merged(folder / name, above)
        template = self.load(name, None)
        tables = self._merged(template.path, above)
        if template.spec.for_each and not name.endswith(EACH):
            variable, typed = _exactly(template, template.spec.for_each.values[0])
            tables |= {"given": tables.get("given", {}) | {variable: typed}, "examples": [{}]}
            del tables["for_each"]
        return tables

    def _laid_over(self, tables: Tables, base: Tables) -> Tables:
        if isinstance(base.get("given"), dict) and isinstance(tables.get("given"), dict):
            tables["given"] = base["given"] | tables["given"]
        for kind in self.catalogue.kinds:
            kind.inherit(tables, base, self.catalogue.telling_keys - set(kind.telling_keys))
        if "examples" in base and {"given", "for_each", *self.catalogue.keys_with_units} & set(tables):
            base["examples"] = [{}]  # its own may no longer be on the chart, so one is chosen
        if "formula" in tables:
            base.pop("relation", None)
        return base | tables


def _written_by_user(path: Path) -> set[str]:
    """The keys, as 'x' and 'x.range', of a file and of the files that it extends. Built-in ones do not count."""
    if path.parent.parent == TEMPLATES and path.parent.name != "starter":
        return set()
    tables = read_toml(path)
    keys = {key.lower() for key in tables}
    keys |= {f"{key}.{inner}".lower() for key, table in tables.items() if isinstance(table, dict) for inner in table}
    parent = tables.get("extends")
    return keys | _written_by_user(path.parent / parent) if isinstance(parent, str) and names_a_file(parent) else keys


def _with_own_values(tables: Tables, written: Collection[str]) -> Iterator[str]:
    """The variables to which those keys give a range or values."""
    for key, value in ((key.lower(), value) for key, value in tables.items()):
        if isinstance(value, dict) and "variable" not in value and key in ("given", "for_each"):
            yield from (name for name in value if f"{key}.{name.lower()}" in written)
        for table in value if isinstance(value, list) else [value]:
            own = {inner.lower(): each for inner, each in table.items()} if isinstance(table, dict) else {}
            for inner in ("range", "values"):
                is_written = (key if isinstance(value, list) else f"{key}.{inner}") in written
                if is_written and inner in own and "variable" in own and key != "zones":
                    yield str(own["variable"])


def _exactly(template: Template, entry: ValueSpec) -> tuple[str, str]:
    """The for_each variable and one of its values, with no more rounding to come."""
    assert template.spec.for_each
    variable = template.relation.variable(template.spec.for_each.variable)
    return variable.name, variable.typed(*template.reader().read(variable, entry.value))
