"""Rows and columns that are not what they seem: struck out, summed, merged, left blank, or nominal."""

import openpyxl
import pytest

import nomograms
from nomograms import InputError

HEADER = "name,from,to,length (m),diameter (mm),C\n"
TWO_PIPES = "1,A,B,900,250,130\n2,B,C,1100,200,110\n"
# In m, at 25 L/s, by Hazen and Williams: 10.667·L·(Q/C)^1.852/D^4.871 for each.
LOST = 10.667 * (900 * (0.025 / 130) ** 1.852 / 0.25**4.871 + 1100 * (0.025 / 110) ** 1.852 / 0.2**4.871)
RATING = '[formula]\nequation = "Q = k * h^n"\nunits = { Q = "L/s", h = "m" }\n'
GAUGINGS = "Run,h (m),Q (L/s)\na,0.04,8\nb,0.09,27\nc,0.16,64\n"  # Q = 1000·h^1.5
POND = '[formula]\nequation = "V = vol(h)"\nunits = { V = "m3", h = "m" }\ntables.vol = { file = "pond.csv" }\n'


def mains(path):
    return nomograms.mains(path, "A", {"C": "25 L/s"})


def saved(rows, *merged):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cells in merged:
        book.active.merge_cells(cells)
    book.save("book.xlsx")
    return "book.xlsx"


@pytest.mark.parametrize("comment", ["# old main, abandoned 2019", "#see the map", "# laid 1921, 1935, 1950, 1962"])
def test_a_comment_among_the_pipes_is_passed_over(write, comment):
    solved = mains(write("pipes.csv", f"{HEADER}{TWO_PIPES}{comment}\n"))
    assert (solved.value("head"), solved.warnings) == (pytest.approx(LOST, rel=1e-3), [])


def test_a_pipe_may_be_named_with_a_hash(write):
    some = mains(write("some.csv", HEADER + TWO_PIPES.replace("\n2", "\n#2")))
    every = mains(write("every.csv", HEADER + "#" + TWO_PIPES.replace("\n2", "\n#2")))
    assert some.value("head") == every.value("head") == pytest.approx(LOST, rel=1e-3)
    assert "row 3 counts" in some.warnings[0] and not every.warnings


@pytest.mark.parametrize(
    ("row", "warning"),
    [("#d,0.25,55", "# at the start"), ("Average,0.0967,33", "'Average'"), ("TOTAL:,0.29,99", "'TOTAL:'")],
)
def test_a_reading_that_is_struck_out_or_a_summary_is_not_fitted(write, row, warning):
    fitted = nomograms.fit(write("rating.toml", RATING), write("read.csv", GAUGINGS + row), "k,n")
    assert (fitted.value("k"), fitted.value("n")) == pytest.approx((1000, 1.5))
    assert "row 5" in fitted.warnings[0] and warning in fitted.warnings[0]


@pytest.mark.parametrize("label", ["Mean", "#7"])
def test_a_label_that_every_reading_has_is_no_reason_to_skip_it(write, label):
    text = "".join(f"{label if line[1] == ',' else 'Run'},{line.partition(',')[2]}\n" for line in GAUGINGS.splitlines())
    assert nomograms.fit(write("rating.toml", RATING), write("read.csv", text), "k,n").to_dict()["rows"] == 3


@pytest.mark.parametrize("total", ["All mains,-,-,2000,-,-", "Total,,,2000,450,240"])
def test_a_total_is_no_pipe(write, total):
    solved = mains(write("pipes.csv", f"{HEADER}{TWO_PIPES}{total}\n"))
    assert solved.value("head") == pytest.approx(LOST, rel=1e-3)


def test_a_merged_cell_counts_in_each_of_its_rows(write):
    rows = [["name", "from", "to", "length", "diameter", "C"], [None, None, None, "m", "mm"]]
    rows += [[1, "A", "B", 900, 250, 130], [2, "B", "X", 500, 200, 110], [3, "X", "C", 600]]
    solved = mains(saved(rows, "A1:A2", "B1:B2", "C1:C2", "F1:F2", "E4:E5", "F4:F5"))
    assert (solved.value("head"), solved.warnings) == (pytest.approx(LOST, rel=1e-3), [])


def test_a_blank_age_is_warned_of(write):
    text = HEADER.replace(",C", ",age") + TWO_PIPES.replace("130", "40").replace(",110\n", ",{}\n")
    blank, new = mains(write("blank.csv", text.format(""))), mains(write("new.csv", text.format(0)))
    assert blank.value("head") == new.value("head")
    assert "blank in row 3" in blank.warnings[0] and not new.warnings


@pytest.mark.parametrize(
    "sizes", ["diameter (mm),Internal diameter (mm)", "Size (mm),ID (mm)", "Nominal diameter (mm),Inside dia (mm)"]
)
def test_the_true_bore_is_taken_before_the_size(write, sizes):
    pipes = TWO_PIPES.replace(",250", ",315,250").replace(",200", ",250,200")
    solved = mains(write("pipes.csv", HEADER.replace("diameter (mm)", sizes) + pipes))
    assert solved.value("head") == pytest.approx(LOST, rel=1e-3)


def test_a_column_of_nominal_sizes_is_warned_of(write):
    solved = mains(write("nps.csv", "from,to,length (m),Size (NPS),C\nA,C,900,10,130\n"))
    assert solved.value("head", "m") == pytest.approx(10.667 * 900 * (0.025 / 130) ** 1.852 / 0.254**4.871, rel=1e-3)
    assert "nominal size (NPS)" in solved.warnings[0]
    assert (
        "nominal size (DN)" in mains(write("pipes.csv", HEADER.replace("diameter (mm)", "DN") + TWO_PIPES)).warnings[0]
    )


def test_text_that_could_be_thousands_is_warned_of_in_a_workbook(write):
    rows = [HEADER.strip().split(","), [1, "A", "B", 900, 250, 130], [2, "B", "C", "1,100", 200, 110]]
    solved = mains(saved(rows))
    assert solved.value("head") == pytest.approx(LOST, rel=1e-3)
    assert "'1,100' in row 3 is 1100" in solved.warnings[0]


def pond(write, header):
    write("pond.csv", f"{header}\n0,0\n1,10\n2,20\n")
    return nomograms.solve(write("pond.toml", POND), h=1.5)


@pytest.mark.parametrize(
    "header",
    [
        "Stage in feet,Volume", "Stage ft,Volume", "Stage / ft,Volume", "Stage (ft above datum),Volume",
        "Stage,Volume in gallons", "Stage,Volume (1000 m3)", "Stage,Volume (x10^3 m3)", "Stage,Volume in thousand m3",
    ],
)  # fmt: skip
def test_a_measured_table_in_another_unit_is_refused(write, header):
    with pytest.raises(InputError, match="a table is not converted"):
        pond(write, header)


@pytest.mark.parametrize("header", ["Level in pond,Volume V", "Stage at dam,Storage", "Stage in metres,Volume m3"])
def test_other_words_over_a_measured_table_do_no_harm(write, header):
    solved = pond(write, header)
    assert (solved.value("V"), solved.warnings) == (15, [])


def test_what_a_measured_table_cannot_use_is_warned_of(write):
    assert "names no unit that is known" in pond(write, "Stage (m),Volume (lakh cft)").warnings[0]
    write("pond.csv", "No,Stage,Volume\n1,0,0\n2,1,10\n3,2,20\n")
    assert "'No' and 'Stage'" in nomograms.solve("pond.toml", h=1.5).warnings[0]
