"""A field is offered only if the plate will take a value for it."""

import pytest

import nomograms
from nomograms.api.charting import plates_of
from nomograms.web.work.books import form
from nomograms.web.work.fields import coefficient_fields


def offered(name):
    return [each.name for each in coefficient_fields(plates_of(nomograms.diagram(name))[0])]


@pytest.mark.parametrize(
    ("diagram", "name", "value"), [("pipe-colebrook-alignment", "f", 0.02), ("pipe-comparison", "roughness", "1 mm")]
)
def test_what_follows_from_a_scale_or_from_a_curves_own_material_has_no_field(diagram, name, value):
    with pytest.raises(nomograms.InputError, match="follows from"):
        nomograms.diagram(diagram, set={name: value})
    assert name not in offered(diagram)


@pytest.mark.parametrize(("diagram", "name"), [("pipe-colebrook", "roughness"), ("pipe-hazen-williams", "C")])
def test_a_coefficient_that_can_take_its_materials_place_has_one(diagram, name):
    assert {name, "material"} <= set(offered(diagram))


def test_a_book_offers_a_coefficient_of_a_plate_that_holds_nothing_fixed():
    (chapter,) = form("handbook", ("weir-v-notch",), "si").chapters
    assert "weir-v-notch.angle" in [field.name for group in chapter.groups for field in group.fields]
