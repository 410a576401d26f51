"""The commands and their options. Each imports what it needs only when it runs."""

import json
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Argument, Option

import nomograms
from nomograms.cli.console import say, tell, warn
from nomograms.cli.options import (
    AsJson,
    Bare,
    DiagramName,
    Example,
    Grey,
    Headings,
    Jobs,
    Kind,
    NoExamples,
    Output,
    Paper,
    Picture,
    Plates,
    Ranges,
    RelationName,
    Settings,
    Sheet,
    Size,
    Units,
    only_one,
)
from nomograms.errors import InputError
from nomograms.files.assignments import pair_of, pairs_of

app = typer.Typer(
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _target(output: str | None, name: str) -> Path:
    if output is not None:
        return Path(output)
    try:
        Path("output").mkdir(exist_ok=True)
    except OSError as error:
        raise InputError(f"output: the folder cannot be made ({error.strerror}); name a file with -o") from None
    return Path("output") / f"{Path(name).stem if name.lower().endswith('.toml') else Path(name).name}.pdf"


def _report(result: Any, as_json: bool, output: str | None = None, size: str | None = None) -> None:
    if output is not None:
        chart = result.chart()
        tell(f"Wrote {chart.save(output, size)}")
        warn(words for words in chart.warnings if words not in result.warnings)
    say(json.dumps(result.to_dict(), indent=2) if as_json else result)
    warn(() if as_json else result.warnings)


@contextmanager
def _progress_bar() -> Iterator[Callable[[int, int], None] | None]:
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress

    # To refresh itself it would start a thread, and a process with threads cannot be forked.
    with Progress(console=Console(stderr=True), transient=True, auto_refresh=False) as bar:
        task = bar.add_task("Drawing pages", total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total, refresh=True)


def _version(asked: bool) -> None:
    if asked:
        say(f"nomograms {nomograms.__version__}")
        raise typer.Exit


@app.callback()
def nomograms_(
    version: Annotated[bool, Option("--version", callback=_version, is_eager=True, help="Show the version.")] = False,
) -> None:
    """Engineering formulas as diagrams for pencil and straightedge.

    \b
    Example:
      nomograms book --units si --paper a4
    """


@app.command()
def book(
    name: Annotated[str, Argument(metavar="BOOK", help="handbook, field, coffin-1897, or a TOML file.")] = "handbook",
    output: Output = None,
    units: Units = None,
    paper: Paper = None,
    settings: Settings = None,
    chapters: Annotated[str, Option(metavar="A,B", help="Print only these chapters.")] = "",
    plates: Plates = "",
    no_examples: NoExamples = False,
    booklet: Annotated[bool, Option("--booklet", help="Put two pages on each side, in order for folding.")] = False,
    grey: Grey = False,
    jobs: Jobs = None,
) -> None:
    """Print a handbook as a PDF.

    \b
    Example:
      nomograms book coffin-1897 --paper a5 --set pipe.age=20yr -o field.pdf
    """
    from nomograms.api.printing import names_in, outlined_book
    from nomograms.binding.order import Asked

    picked = names_in(chapters), names_in(plates)
    made = outlined_book(Asked(name, units, paper, *picked, not no_examples, grey, booklet, pairs_of(settings)))
    with _progress_bar() as progress:
        path = made.save(_target(output, name), progress=progress, jobs=jobs)
    warn(made.warnings)
    say(f"Wrote {path}")


@app.command()
def diagram(
    name: DiagramName,
    output: Output = None,
    settings: Settings = None,
    example: Example = None,
    ranges: Ranges = None,
    units: Units = None,
    size: Size = None,
    dpi: Annotated[float, Option(metavar="N", help="Dots per inch of a PNG.")] = 300,
    kind: Kind = None,
    no_examples: NoExamples = False,
    bare: Bare = False,
    grey: Grey = False,
) -> None:
    """Draw one diagram as a PDF, SVG or PNG.

    \b
    Example:
      nomograms diagram weir --set contractions=2 --size 160x110mm -o weir.svg
    """
    chart = nomograms.diagram(name, units=units, kind=kind, examples=not no_examples, example=pairs_of(example),
                              ranges=pairs_of(ranges), grey=grey, bare=bare, set=pairs_of(settings))  # fmt: skip
    path = chart.save(_target(output, name), size, dpi=dpi)
    warn(chart.warnings)
    say(f"Wrote {path}")


@app.command()
def solve(
    relation: RelationName,
    values: Annotated[list[str] | None, Argument(metavar="NAME=VALUE...", help="What you know.")] = None,
    find: Annotated[str | None, Option(metavar="NAME[:UNIT]", help="What you want, if that is in doubt.")] = None,
    units: Units = None,
    as_json: AsJson = False,
) -> None:
    """Find whatever is not given.

    \b
    Example:
      nomograms solve pipe diameter=12in length=12000ft discharge=1000gpm
    """
    from nomograms.api.solving import solved

    _report(solved(relation, pairs_of(values), find, units), as_json)


@app.command()
def table(
    relation: RelationName,
    rows: Annotated[
        list[str] | None,
        Option(metavar="NAME=LOW:HIGH:STEP", help="What runs down the page; or a list, as NAME=A,B,C."),
    ] = None,
    find: Annotated[list[str] | None, Option(metavar="NAME[:UNIT]", help="A column. Repeat for more.")] = None,
    across: Annotated[list[str] | None, Option(metavar="NAME=A,B,C", help="A column for each of these values.")] = None,
    settings: Annotated[
        list[str] | None, Option("--set", metavar="NAME=VALUE", help="A value that holds throughout. Repeat for more.")
    ] = None,
    units: Units = None,
    paper: Paper = None,
    output: Annotated[
        str | None, Option("--output", "-o", metavar="FILE", help="Save it as .pdf, .csv, .xlsx or .md.")
    ] = None,
) -> None:
    """Print a rating table, or save it.

    \b
    Example:
      nomograms table parshall --set width=1ft --rows head=0.1ft:2ft:0.01ft --find discharge:mgd -o flume.pdf
    """
    down, along = only_one(rows, "--rows"), only_one(across, "--across")
    made = nomograms.table(relation, down, find or (), across=along, units=units, paper=paper, set=pairs_of(settings))
    say(made if output is None else f"Wrote {made.save(output)}")
    warn(made.warnings)


@app.command("list")
def list_(
    words: Annotated[
        list[str] | None, Argument(metavar="ID|WORD...", help="A formula to show in full, or words to search for.")
    ] = None,
    units: Units = None,
    as_json: AsJson = False,
) -> None:
    """Show what is built in, search it, or show one formula in full.

    \b
    Example:
      nomograms list fire flow
    """
    from nomograms.cli import listing

    say(listing.shown(words or (), units, as_json))


@app.command()
def verify(
    name: Annotated[str, Argument(metavar="BOOK|ID|FILE.toml", help="A book, a diagram or a table.")] = "handbook",
    units: Units = None,
    size: Annotated[
        str | None, Option("--paper", "--size", metavar="SIZE", help="The paper, or a diagram's size.")
    ] = None,
    settings: Settings = None,
    example: Example = None,
    ranges: Ranges = None,
    plates: Plates = "",
    kind: Kind = None,
    bare: Bare = False,
    grey: Grey = False,
    jobs: Jobs = None,
    as_json: AsJson = False,
) -> None:
    """Check the ink of a PDF against its formulas.

    \b
    Example:
      nomograms verify pipe-12in --units si
    """
    from nomograms.cli.proofing import Options, proof_of

    options = Options(units, size, pairs_of(settings), kind, grey, pairs_of(example), pairs_of(ranges), plates, bare)
    raise typer.Exit(0 if proof_of(name, options, as_json, jobs) else 1)


@app.command()
def init(folder: Annotated[str, Argument(metavar="DIR", help="Where to put it.")] = ".") -> None:
    """Write a small project to start from. Nothing is overwritten.

    \b
    Example:
      nomograms init north-works
    """
    from nomograms.files.starter import write_starter

    for path in write_starter(Path(folder)):
        say(f"Wrote {path}")
    say(f"Print it with: nomograms book {Path(folder) / 'book.toml'}")


@app.command()
def fit(
    relation: RelationName,
    readings: Annotated[str, Argument(metavar="DATA.csv|xlsx|ods", help="A column for each variable, with its unit.")],
    find: Annotated[list[str], Option(metavar="NAME[,NAME]", help="The coefficients to find.")],
    settings: Annotated[
        list[str] | None, Option("--set", metavar="NAME=VALUE", help="A value that holds for every row.")
    ] = None,
    sheet: Sheet = None,
    columns: Headings = None,
    output: Picture = None,
    units: Units = None,
    size: Size = None,
    as_json: AsJson = False,
) -> None:
    """Find coefficients from field readings.

    \b
    Example:
      nomograms fit flume.toml readings.csv --find k,n -o rating.pdf
    """
    fitted = nomograms.fit(
        relation, readings, find, units=units, set=pairs_of(settings), sheet=sheet, columns=pairs_of(columns)
    )
    _report(fitted, as_json, output, size)


@app.command()
def mains(
    pipes: Annotated[
        str,
        Argument(metavar="PIPES.csv|xlsx|ods", help="Columns: name, from, to, length (ft), diameter (in); age or C."),
    ],
    source: Annotated[str, Option(metavar="NODE", help="Where the water enters.")],
    draft: Annotated[list[str] | None, Option(metavar="NODE=FLOW", help="Water drawn off. Repeat for more.")] = None,
    outlet: Annotated[str | None, Option(metavar="NODE", help="Where all the water leaves, under --head.")] = None,
    head: Annotated[
        str | None, Option("--head", metavar="HEAD", help="The fall from the source to the outlet.")
    ] = None,
    sheet: Sheet = None,
    columns: Headings = None,
    output: Picture = None,
    units: Units = None,
    size: Size = None,
    as_json: AsJson = False,
) -> None:
    """Solve compound, branching and looped mains.

    \b
    Example:
      nomograms mains pipes.csv --source A --draft C=1000gpm -o mains.pdf
    """
    from nomograms.api.balancing import balanced
    from nomograms.files.grid import DataFile

    drafts = [pair_of(text) for text in draft or ()]
    file = DataFile.named(pipes, sheet, pairs_of(columns))
    _report(balanced(file, source, drafts, outlet, head, units), as_json, output, size)


@app.command()
def serve(
    folder: Annotated[str, Argument(metavar="DIR", help="The folder of your own diagrams and books.")] = ".",
    port: Annotated[int | None, Option(metavar="N", help="The port. [default: 8197, or the next that is free]")] = None,
    no_open: Annotated[bool, Option("--no-open", help="Do not open the browser.")] = False,
) -> None:
    """Find, change, read and print diagrams in a browser, on this machine alone.

    \b
    Example:
      nomograms serve
    """
    from nomograms.web import server

    def say_at_once(words: str) -> None:
        say(words)
        sys.stdout.flush()

    server.serve(folder, port, not no_open, say_at_once)
