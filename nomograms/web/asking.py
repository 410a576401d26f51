"""What an address asks for. Its keys are the flags of the command line."""

from collections.abc import Iterable, Sequence
from urllib.parse import urlencode

from nomograms.errors import InputError, quoted, unknown
from nomograms.records import record

Items = Sequence[tuple[str, str]]  # of a query, in order
NO = ("0", "false", "no", "off")
FORMULA_FILE = "formula.toml"


class Query:
    def __init__(self, items: Items, known: Iterable[str]) -> None:
        """A key that is not `known` is refused: it might be a setting that would be lost in silence."""
        self.items = [(key.lower().replace("gray", "grey"), value.strip()) for key, value in items]
        names = list(known)
        for key, _ in self.items:
            if key not in names:
                raise unknown("key in the address", key, names)

    def all(self, key: str) -> tuple[str, ...]:
        return tuple(value for own, value in self.items if own == key and value)

    def one(self, key: str) -> str | None:
        values = set(self.all(key))
        if len(values) > 1:
            raise InputError(f"{key}: is in the address twice; give it once")
        return values.pop() if values else None

    def flag(self, key: str) -> bool:
        """Its bare name is enough."""
        return any(own == key and value.lower() not in NO for own, value in self.items)

    def names(self, key: str) -> tuple[str, ...]:
        return tuple(name.strip() for value in self.all(key) for name in value.split(",") if name.strip())

    def number(self, key: str) -> float | None:
        typed = self.one(key)
        try:
            return float(typed) if typed else None
        except ValueError:
            raise InputError(f"{key}: {quoted(typed)} is not a number; write it like 300") from None


@record
class ChartAsk:
    name: str  # an id, or a file in the served folder
    toml: str | None = None  # of a typed formula, which stands for that file
    units: str | None = None
    kind: str | None = None
    size: str | None = None
    dpi: float | None = None
    settings: tuple[str, ...] = ()  # each as NAME=VALUE
    example: tuple[str, ...] = ()
    ranges: tuple[str, ...] = ()
    grey: bool = False
    bare: bool = False
    examples: bool = True

    @classmethod
    def of(cls, name: str, items: Items, toml: str | None = None) -> "ChartAsk":
        query = Query(items, ("units", "kind", "size", "dpi", "set", "example", "range", "grey", "bare", "no-examples"))
        return cls(
            name,
            toml,
            units=query.one("units"),
            kind=query.one("kind"),
            size=query.one("size"),
            dpi=query.number("dpi"),
            settings=query.all("set"),
            example=query.all("example"),
            ranges=query.all("range"),
            grey=query.flag("grey"),
            bare=query.flag("bare"),
            examples=not query.flag("no-examples"),
        )


@record
class BookAsk:
    name: str = "handbook"
    units: str | None = None
    paper: str | None = None
    settings: tuple[str, ...] = ()
    chapters: tuple[str, ...] = ()
    plates: tuple[str, ...] = ()
    grey: bool = False
    booklet: bool = False
    examples: bool = True

    @classmethod
    def of(cls, items: Items) -> "BookAsk":
        query = Query(items, ("name", "units", "paper", "set", "chapters", "plates", "grey", "booklet", "no-examples"))
        return cls(
            query.one("name") or cls.name,
            units=query.one("units"),
            paper=query.one("paper"),
            settings=query.all("set"),
            chapters=query.names("chapters"),
            plates=query.names("plates"),
            grey=query.flag("grey"),
            booklet=query.flag("booklet"),
            examples=not query.flag("no-examples"),
        )


@record
class Pointing:
    """Where on the sheet the user points, in mm from its upper left corner, and which grip they hold."""

    x: float
    y: float
    grip: str = ""


def pointing_in(items: Items) -> tuple[Pointing | None, Items]:
    """And the rest of the query."""
    own, rest = dict(items), [(key, value) for key, value in items if key not in ("at", "grip")]
    if "at" not in own:
        return None, rest
    try:
        x, y = map(float, own["at"].split(","))
    except ValueError:
        raise InputError(f"at: {quoted(own['at'])} is not a point; write it like 80,120") from None
    return Pointing(x, y, own.get("grip", "")), rest


def address(path: str, items: Items) -> str:
    return f"{path}?{urlencode(list(items))}" if items else path
