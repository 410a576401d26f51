"""Headings that scale their columns."""

import pytest

import nomograms
from nomograms import InputError

READINGS = "1,3.33\n4,26.64\n9,89.91\n"  # 3.33 h^1.5, over one foot of crest


def fitted(write, header):
    return nomograms.fit("weir", write("w.csv", f"{header}\n{READINGS}"), "c", length="1 ft")


@pytest.mark.parametrize(
    "unit",
    ["1000 gpd", "1,000 gpd", "x1000 gpd", "gpd x 1000", "10^3 gpd", "×10³ gpd", "cfs x 10^-3", "thousand gpd"],
)
def test_a_multiplier_in_a_unit_is_refused(write, unit):
    with pytest.raises(InputError, match=r"row 1: .* scales the numbers under it"):
        fitted(write, f'head (ft),"flow ({unit})"')


@pytest.mark.parametrize(
    "header",
    [
        "head (ft),flow (cfs)\n,x 10^-3",
        "head (ft),flow (cfs)\nft,(x1000)",
        "head,flow\nft,cfs\n,in thousands",
        "head (ft),flow (cfs)\n,'000",
        "head (ft),flow (cfs)\n,1000s",
        "head (ft),flow (cfs)\n×100,",
    ],
)
def test_a_multiplier_under_the_header_is_refused(write, header):
    with pytest.raises(InputError, match=r"row [23]: .* scales the numbers under it"):
        fitted(write, header)


@pytest.mark.parametrize(
    "header",
    [
        "Weir 2 x 1000 mm\nhead (ft),flow (cfs)",
        "head (ft),flow (cfs),cost (x1000)",
        "head (ft),flow (cfs)\n1 x 10^2,3.33 x 10^3",
        "head (ft),flow (cfs)\n100 ft,3330 cfs",
    ],
)
def test_what_scales_no_column_that_is_read_is_let_be(write, header):
    assert fitted(write, header).value("c") == pytest.approx(3.33)


def test_a_million_gallons_is_a_unit(write):
    cfs_in_one_mgd = 1e6 * 231 / 1728 / 86400
    found = fitted(write, "head (ft),flow (million gallons per day)")
    assert found.value("c") == pytest.approx(3.33 * cfs_in_one_mgd)


def test_a_variable_may_be_named_like_a_multiplier(write):
    file = write("f.toml", '[formula]\nequation = "y = k*x10"\nunits = { x10 = "mm" }\n')
    assert nomograms.fit(file, write("r.csv", "x10 (mm),y\n1,2\n2,4\n3,6\n"), "k").value("k") == pytest.approx(2)
