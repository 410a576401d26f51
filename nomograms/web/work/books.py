"""A book: the form that orders it, and its PDF. And the PDF of a user's table."""

from collections import Counter

from nomograms.api.printing import book, book_bytes, edition_in
from nomograms.api.tabulating import table, table_bytes
from nomograms.binding.edition import Part
from nomograms.binding.outline import Outline
from nomograms.drawing.paper import USUAL_PAPER
from nomograms.files.assignments import pairs_of
from nomograms.web.asking import BookAsk
from nomograms.web.views import BookChapter, BookForm, Field, Group, Made
from nomograms.web.work import fields, progress


def form(name: str, plates: tuple[str, ...], units: str | None) -> BookForm:
    edition = edition_in(book(name, units=units, plates=plates, examples=False))
    seen: set[str] = set()
    runs = [(run, edition.outline.plates(run)) for part in edition.parts for run in part.runs]
    names = Counter(path.name.lower() for path in {run.template.path for run, _ in runs if run.template.spec.formula})
    twins = {name for name, count in names.items() if count > 1}
    chapters = [
        BookChapter(part.chapter.id, part.chapter.spec.title, _groups(part, edition.outline, seen, twins))
        for part in edition.parts
    ]
    picked = [
        (typed, own[0].relation.title if own[1:] else own[0].title)
        for typed, (_, own) in zip(plates, runs, strict=False)
    ]
    stock = next((found for _, own in runs if (found := fields.stock_fields(own[0]))), [])
    paper = edition.outline.manuscript.spec.paper or USUAL_PAPER[edition.system]
    return BookForm(edition.outline.manuscript.title, edition.system, paper, chapters, picked, stock)


def _groups(part: Part, outline: Outline, seen: set[str], twins: set[str]) -> list[Group]:
    """Each coefficient of each relation, but for those already `seen`, and those that have a plate for each value.

    A setting cannot tell apart `twins`, which are files of one name in different folders; so they have no fields.
    """
    found: dict[tuple[str, str], dict[str, Field]] = {}
    for run in part.runs:
        plate, each = outline.plates(run)[0], run.template.spec.for_each
        kept = plate.relation.variable(each.variable).name if each else ""
        if not (run.template.spec.relation or run.template.spec.formula):
            continue
        owner = plate.relation.owner
        for field in fields.coefficient_fields(plate) if owner.lower() not in twins else ():
            key = f"{owner}.{field.name}"
            if field.name != kept and field.name in plate.relation.by_name and key not in seen:
                own = found.setdefault((owner, plate.relation.title), {})
                differs = key in own and own[key].default != field.default
                own[key] = field._replace(name=key, default="" if differs else field.default)
    seen |= {key for own in found.values() for key in own}
    return [Group(*names, list(own.values())) for names, own in found.items()]


def pdf(ask: BookAsk) -> Made:
    made = book(
        ask.name,
        units=ask.units,
        paper=ask.paper,
        chapters=ask.chapters,
        plates=ask.plates,
        examples=ask.examples,
        grey=ask.grey,
        booklet=ask.booklet,
        set=pairs_of(ask.settings),
    )
    return Made(book_bytes(made, progress.tell, jobs=1), made.warnings)  # the other cores are left for the charts


def table_pdf(name: str, units: str | None) -> Made:
    made = table(name, units=units)
    return Made(table_bytes(made, ".pdf"), made.warnings)
