"""The arguments and options that several commands share."""

import os
from collections.abc import Sequence
from typing import Annotated

from typer import Argument, Option

from nomograms.errors import InputError, quoted


def _not_an_equation(name: str) -> str:
    """A formula, or the first NAME=VALUE, is sometimes typed where the name belongs."""
    if "=" in name and not name.lower().endswith(".toml") and not os.path.isfile(name):  # noqa: PTH113, as it never fails
        raise InputError(
            f"{quoted(name)} stands where a name belongs; begin with one from `nomograms list`, or put your own "
            "formula in a .toml file, like those that `nomograms init` writes"
        )
    return name


RelationName = Annotated[
    str,
    Argument(
        metavar="RELATION|FILE.toml", help="A relation from `nomograms list`, or your own.", callback=_not_an_equation
    ),
]
DiagramName = Annotated[
    str,
    Argument(metavar="ID|FILE.toml", help="A diagram from `nomograms list`, or your own.", callback=_not_an_equation),
]
Output = Annotated[
    str | None, Option("--output", "-o", metavar="FILE", help="The file to write. [default: in output/]")
]
Picture = Annotated[str | None, Option("--output", "-o", metavar="FILE", help="Also draw it, as .pdf, .svg or .png.")]
Units = Annotated[str | None, Option(metavar="us|si", help="The system of units.")]
Settings = Annotated[
    list[str] | None, Option("--set", metavar="NAME=VALUE", help="Set a coefficient. Repeat for more.")
]
Example = Annotated[
    list[str] | None, Option("--example", metavar="NAME=VALUE", help="Trace your own problem. Repeat for each value.")
]
Ranges = Annotated[
    list[str] | None,
    Option("--range", metavar="NAME=LOW:HIGH", help="The ends of a scale, or of a family of curves. Repeat for more."),
]
Plates = Annotated[str, Option(metavar="ID,ID", help="Print only these plates, in this order.")]
Paper = Annotated[str | None, Option(metavar="SIZE", help="letter, a4, a5, a3, tabloid, pocket, or as 170x240mm.")]
Size = Annotated[
    str | None, Option("--size", metavar="SIZE", help="As 160x110mm or 6x4in, or a paper such as a4-landscape.")
]
Kind = Annotated[str | None, Option(metavar="family|alignment", help="Curves on a grid, or scales for a straightedge.")]
NoExamples = Annotated[bool, Option("--no-examples", help="Leave out the worked examples.")]
Bare = Annotated[bool, Option("--bare", help="Leave out the title block and footer.")]
Jobs = Annotated[int | None, Option("--jobs", "-j", metavar="N", help="How many cores to use. [default: all]")]
Grey = Annotated[bool, Option("--grey", "--gray", help="Use no colour.")]
Sheet = Annotated[str | None, Option(metavar="NAME", help="The sheet of a workbook, by its name or number.")]
Headings = Annotated[
    list[str] | None,
    Option("--column", metavar="NAME=HEADER", help="The heading of a column that is not recognised. Repeat for more."),
]
AsJson = Annotated[bool, Option("--json", help="Print JSON.")]


def only_one(texts: Sequence[str] | None, flag: str) -> str | None:
    """Otherwise the last would silently stand over the others."""
    if texts and len(texts) > 1:
        raise InputError(f"{flag} is given twice; give it once, and hold any other variable with --set")
    return texts[0] if texts else None
