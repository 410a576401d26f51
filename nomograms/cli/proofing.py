"""What `nomograms verify` prints."""

import json
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import closing
from typing import Any, NamedTuple, get_args

from nomograms.api.charting import chart_galley, diagram
from nomograms.api.galley import Galley
from nomograms.api.printing import book, book_galley
from nomograms.api.tabulating import table, table_verdict
from nomograms.api.verifying import verdicts
from nomograms.binding.spec import is_book
from nomograms.charts.proof.verdict import Matter, Verdict
from nomograms.cli.console import say
from nomograms.cores.sharing import checked_jobs
from nomograms.errors import InputError, listing
from nomograms.tabulation.asking import is_table


class Options(NamedTuple):
    """How the thing that is to be checked would be printed."""

    units: str | None = None
    size: str | None = None
    settings: Mapping[str, str] = {}
    kind: str | None = None
    grey: bool = False
    example: Mapping[str, str] = {}
    ranges: Mapping[str, str] = {}
    plates: str = ""
    bare: bool = False


def proof_of(name: str, options: Options, as_json: bool, jobs: int | None) -> bool:
    """Whether everything is true."""
    cores = checked_jobs(jobs)
    if not is_table(name):
        return proof(galley_of(name, options, cores), as_json, cores)
    if options.kind or options.grey:
        raise InputError("--kind and --grey are for diagrams, not for a table; leave them out")
    _refuse("one diagram, not a table", bare=options.bare)
    _refuse("a diagram or a book, not a table", example=options.example, range=options.ranges, plates=options.plates)
    verdict = table_verdict(table(name, units=options.units, paper=options.size, set=options.settings))
    say(json.dumps(_as_data([verdict]), indent=2) if as_json else _in_words(verdict, 0))
    return verdict.passed


def galley_of(name: str, options: Options, jobs: int = 1) -> Galley:
    units, size, settings, kind, grey, example, ranges, plates, bare = options
    if not is_book(name):
        _refuse("a book, not one diagram", plates=plates)
        chart = diagram(
            name, units=units, kind=kind, example=example, ranges=ranges, grey=grey, bare=bare, set=settings
        )
        return chart_galley(chart, size)
    _refuse("one diagram, not a book", kind=kind, example=example, range=ranges, bare=bare)
    return book_galley(book(name, units=units, paper=size, plates=plates, grey=grey, set=settings), jobs)


def _refuse(meant_for: str, **flags: object) -> None:
    for flag, value in flags.items():
        if value:
            raise InputError(f"--{flag} is for {meant_for}; leave it out")


def proof(galley: Galley, as_json: bool, jobs: int = 1) -> bool:
    """Whether everything is true. In words, a chapter's figure, table or formula has a line only if it fails."""
    width = max((len(plate.id) for plate in galley.plates.values()), default=0)
    found = []
    with closing(verdicts(galley, jobs)) as coming:
        for verdict in coming:
            found.append(verdict)
            if not as_json and (verdict.matter == "plate" or not verdict.passed):
                say(_in_words(verdict, width))
    say(json.dumps(_as_data(found), indent=2, allow_nan=False) if as_json else _summary(found))
    return all(verdict.passed for verdict in found)


def _in_words(verdict: Verdict, width: int) -> str:
    if verdict.millimetres is not None:
        measured = f"{verdict.millimetres:.3f} mm  {verdict.per_cent:.3f} %"
    else:
        measured = "cannot be measured" if verdict.matter == "plate" else verdict.matter
    start = f"page {verdict.page or '?':>3}  {verdict.id:<{width}}  {measured}  "
    if verdict.passed:
        return f"{start}ok"
    return start + f"\n{' ' * len(start)}".join(f"FAILS: {finding.message}" for finding in verdict.findings)


def _counted(count: int, matter: str) -> str:
    return f"{count} {matter}" if count == 1 else f"{count} {matter}s"


def _summary(found: Sequence[Verdict]) -> str:
    counts, failed = Counter(each.matter for each in found), Counter(each.matter for each in found if not each.passed)
    if failed:
        return f"{listing(f'{count} of {_counted(counts[matter], matter)}' for matter, count in failed.items())} failed"
    worst = max((each.millimetres or 0 for each in found), default=0)
    plates = f"{_counted(counts['plate'], 'plate')} true; the worst is {worst:.3f} mm from its formula"
    others = [_counted(count, matter) for matter, count in counts.items() if matter != "plate"]
    return f"{listing(others)} true in the chapters\n{plates}" if others else plates


def _as_data(found: Sequence[Verdict]) -> dict[str, Any]:
    data: dict[str, Any] = {"passed": all(each.passed for each in found)}
    return data | {
        f"{matter}s": [_entry(each) for each in found if each.matter == matter] for matter in get_args(Matter)
    }


def _entry(verdict: Verdict) -> dict[str, Any]:
    entry: dict[str, Any] = {"id": verdict.id, "page": verdict.page, "passed": verdict.passed}
    if verdict.matter in ("plate", "figure"):
        entry["millimetres"] = verdict.millimetres
    return entry | {"findings": [finding._asdict() for finding in verdict.findings]}
