import math

import numpy as np
import pint
import pytest

import nomograms
from nomograms import InputError, solve
from nomograms.formulas.plan import plan
from nomograms.hydraulics import RELATIONS

# Where a plate's example leaves a variable at zero or without a value.
FILLED = {
    "age": "12 yr", "crest_width": "0.5 ft", "approach_area": "30 ft2", "side_slope": 1.5, "rod": "2 in",
    "depth_ratio": 0.6, "final_head": "2 ft", "outlet_speed": "20 ft/s", "outlet_whirl": "5 ft/s", "contractions": 2,
    "small_diameter": 4, "large_diameter": 10, "lift": "15 ft", "loss": "2 ft", "tailwater": "5 ft",
}  # fmt: skip


def free_values(relation):
    """Everything that may be chosen freely, taken from the relation's plate where it is there."""
    example = nomograms.diagram(relation.id)._plates[0].examples[0].values
    outputs = {equation.output for equation in relation.equations}
    values = {}
    for variable in relation.variables:
        name, usual = variable.name, variable.usual_unit("us")
        if name in FILLED:
            values[name] = variable.read(FILLED[name], usual)
        elif name in example or name in relation.defaults:
            values[name] = example.get(name, relation.defaults.get(name))
        elif not variable.choices:
            values[name] = usual.to_si(math.sqrt(math.prod(variable.span)))
    chosen = {name: value for name, value in values.items() if name not in outputs}
    for equation in relation.equations:
        if equation.coefficient and equation.output not in plan(relation, chosen).known:
            chosen[equation.output] = values[equation.output]
    return chosen


@pytest.mark.parametrize("relation", RELATIONS.values(), ids=RELATIONS)
def test_every_relation_gives_back_any_one_unknown(relation):
    given = free_values(relation)
    forwards = plan(relation, given)
    values = forwards.run(given)
    for name, value in given.items():
        if isinstance(value, str):
            continue
        nudged = forwards.run(given | {name: 0.99 * value})
        outputs = [each.output for each in relation.equations if each.output not in given]
        result = next(each for each in outputs[::-1] if abs(nudged[each] / values[each] - 1) > 1e-9)
        known = {key: each for key, each in given.items() if key != name} | {result: float(values[result])}
        others = {}
        found = plan(relation, known, [name]).run(known, others=others)[name]
        assert any(np.isclose(root, value, 1e-5, 1e-9) for root in [found, *others.get(name, ())]), name


@pytest.mark.parametrize("relation", RELATIONS.values(), ids=RELATIONS)
def test_every_relation_states_its_range_and_source(relation):
    assert relation.source
    assert relation.validity("us") and relation.validity("si")


def test_a_nearly_full_sewer_gives_the_lower_depth_and_names_the_other():
    full = solve("sewer-manning", diameter=12, slope=0.004).value("discharge")
    sewer = solve("sewer-manning", diameter=12, slope=0.004, discharge=1.04 * full)
    assert 0.82 < sewer.value("depth_ratio") < 0.938
    assert sewer.warnings[0].startswith("there is a second answer: depth_ratio = 0.99")


def test_a_series_of_vanes_does_the_same_work_either_side_of_half_speed():
    vane = solve("vane", area=24, velocity=60, efficiency=0.48, vanes="series")  # Bovey: 24 ft/s
    assert vane.value("vane_speed") == pytest.approx(24)
    assert vane.warnings == ["there is a second answer: vane_speed = 36 ft/s"]


def test_power_through_a_pipe_is_sent_at_the_slower_speed():
    line = solve("power-transmission", diameter=4, length=900, pressure=750, power=200)
    assert line.value("efficiency") > 2 / 3
    assert "second answer: velocity" in line.warnings[0]


def test_outside_its_range_a_formula_answers_with_a_warning():
    assert solve("pipe", diameter=36, length=1000, velocity=3).warnings == []
    assert "diameter ¾ to 36 in" in solve("pipe", diameter=48, length=1000, velocity=3).warnings[0]
    assert "critical zone" in solve("moody", reynolds=3000, relative_roughness=0).warnings[0]


@pytest.mark.parametrize(
    ("relation", "named", "number", "rest"),
    [
        ("pipe-hazen-williams", {"material": "pvc"}, {"C": 150}, {"diameter": 8, "length": 100, "discharge": 800}),
        (
            "pipe-colebrook",
            {"material": "Steel"},
            {"roughness": "0.045 mm"},
            {"diameter": 8, "length": 9, "discharge": 80},
        ),
        ("sewer-manning", {"material": "PVC"}, {"n": 0.011}, {"diameter": 8, "slope": 0.01}),
        ("orifice", {"mouthpiece": "short tube"}, {"coefficient": 0.82}, {"diameter": 1, "head": 9}),
        ("fitting", {"fitting": "globe_valve"}, {"k": 10}, {"diameter": 4, "discharge": 100}),
        ("entry", {"mouth": "bell"}, {"o": 0.95}, {"diameter": 4, "discharge": 100}),
    ],
)
def test_a_name_stands_for_its_coefficient(relation, named, number, rest):
    by_name, by_number = (solve(relation, **rest, **each).to_dict()["values"] for each in (named, number))
    for name in set(by_name) - set(named):
        assert by_name[name]["value"] == pytest.approx(by_number[name]["value"])


def test_pint_quantities_and_arrays_are_taken():
    units = pint.UnitRegistry()
    lengths = units.Quantity(np.array([12000.0, 6000.0]) * 0.3048, "m")
    pipe = solve("pipe", diameter=1 * units.foot, length=lengths, discharge=1000 * units.gallon / units.minute)
    assert pipe.value("head", "ft") == pytest.approx([32.9, 16.45], rel=1e-3)


def test_in_an_array_a_case_without_an_answer_is_nan_and_warned_of():
    sewers = solve("sewer-manning", diameter=12, slope=0.004, discharge=[500, 5000], find="depth_ratio")
    assert np.isnan(sewers.value("depth_ratio")).tolist() == [False, True]
    assert "1 of the 2" in sewers.warnings[0]


def test_bad_input_raises_the_public_error():
    with pytest.raises(InputError, match="no solution"):
        solve("power-transmission", diameter=4, length=900, pressure=750, power=300)


def test_a_case_that_is_masked_or_nan_stays_without_an_answer():
    for lengths in (np.ma.array([12000, 5], mask=[False, True]), [12000, np.nan]):
        pipe = solve("pipe", diameter=12, length=lengths, discharge=1000)
        assert pipe.value("head") == pytest.approx([32.9, np.nan], rel=1e-3, nan_ok=True)
        assert pipe.warnings == ["no head fits 1 of the 2 cases; they are NaN"]
