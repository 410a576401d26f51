"""What a program may hand to the public functions in place of text: each is taken, or refused as bad input."""

import numpy as np
import pandas
import pint
import pytest

import nomograms
from nomograms import InputError

UNITS = pint.UnitRegistry()
Q = UNITS.Quantity
PIPE = {"diameter": "200 mm", "length": "1 km", "C": 120}
PIPES = "from,to,length (m),diameter (mm),C\nA,B,1000,200,120\n"


def lost(litres_a_second):
    """In m, by Hazen and Williams."""
    return pytest.approx(10.667 * 1000 * (np.array(litres_a_second) / 120_000) ** 1.852 / 0.2**4.871, rel=1e-3)


@pytest.mark.parametrize(
    "flows",
    [[Q(25, "L/s"), Q(180, "m^3/h")], ["25 L/s", Q(50, "L/s")], range(25, 51, 25), pandas.Series([25, 50])],
    ids=["quantities", "mixed", "range", "series"],
)
def test_several_flows(flows):
    solved = nomograms.solve("pipe-hazen-williams", discharge=flows, units="si", **PIPE)
    assert solved.value("head", UNITS.metre) == lost([25, 50])


def test_a_number_of_single_precision():
    assert nomograms.solve("pipe-hazen-williams", discharge=np.float32(25), units="si", **PIPE).value("head") == lost(
        25
    )


def test_quantities_choose_the_system_of_a_table_and_the_sizes_of_a_chart():
    assert "L/s" in str(nomograms.table("pipe-hazen-williams", {"Q": Q([25, 50], "L/s")}, "head", **PIPE))
    (plate,) = nomograms.diagram("pipe-hazen-williams", series="steel-sch40", sizes=Q([6, 8], "in"))._plates
    assert [curve.label for curve in plate.families[0].curves] == ["6 in", "8 in"]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda path: nomograms.mains(path, "A", [("B", "25 L/s")]), "must map nodes to flows"),
        (lambda path: nomograms.mains(path, "A", {"B": Q([25, 30], "L/s")}), "not several"),
        (lambda path: nomograms.mains(pandas.read_csv(path), "A", {"B": 25}), "not the name of a file"),
        (lambda path: nomograms.fit("weir", {"head": [1]}, "c"), "not the name of a file"),
        (lambda path: nomograms.solve("pipe-hazen-williams", discharge=[[1], [2, 3]], **PIPE), "different lengths"),
        (lambda path: nomograms.fit("pipe-hazen-williams", path, "C", series="steel-sch40"), "needs its size"),
    ],
)
def test_refusals(write, call, cause):
    with pytest.raises(InputError, match=cause):
        call(write("pipes.csv", PIPES))
