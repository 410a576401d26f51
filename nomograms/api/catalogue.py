"""The built-in plates, by the chapters of the handbook."""

from nomograms.api.cards import Card, Shelf
from nomograms.binding.spec import read_book
from nomograms.charts.templates.template import Template
from nomograms.files.shipped import shipped
from nomograms.kinds.table import load

OTHER_DIAGRAMS = "Further plates"
EXAMPLES = "Beyond hydraulics"
ALSO_CALLED = {"Friction head": "headloss, head loss"}  # for a search
A_PLATE_FOR_EACH = "{title}: a plate for each {noun}"


def built_in(units: str | None) -> list[Shelf]:
    shelves, listed = [], set()
    for chapter in read_book("handbook").chapters:
        if names := [entry.id for entry in chapter.spec.diagrams]:
            shelves.append(Shelf(chapter.id, chapter.spec.title, [card_of(name, units) for name in names]))
            listed |= set(names)
    further = [card_of(name, units) for name in shipped("diagrams") if name not in listed]
    examples = [card_of(name, units) for name in shipped("examples")]
    return [*shelves, Shelf("further", OTHER_DIAGRAMS, further), Shelf("examples", EXAMPLES, examples)]


def card_of(name: str, units: str | None) -> Card:
    template = load(name, units)
    entries, spec = template.each(), template.spec
    has_relation = bool(spec.relation or spec.formula)
    title = (template.title(entries[0][1]) or template.relation.title) if has_relation else spec.title or name
    words = [name, title, spec.subtitle, *spec.questions, *(_words_of_relation(template) if has_relation else ())]
    if len(entries) == 1 or not spec.for_each or not template.shipped:
        return Card(name, title, " ".join(spec.questions), " ".join(words))
    variable, reader = template.relation.variable(spec.for_each.variable), template.reader()
    plates = [(id_, variable.show_given(*reader.read(variable, entry.value))) for id_, entry in entries if entry]
    title = A_PLATE_FOR_EACH.format(title=template.relation.title, noun=variable.noun)
    return Card(name, title, " ".join(spec.questions), " ".join([*words, *(id_ for id_, _ in plates)]), plates)


def _words_of_relation(template: Template) -> list[str]:
    relation = template.relation
    labels = [variable.label for variable in relation.variables]
    return [relation.title, relation.source, *labels, *(ALSO_CALLED[each] for each in labels if each in ALSO_CALLED)]
