"""A pump on its system: the answers, the sheet and its proof."""

import json
import random
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from matplotlib.figure import Figure

import nomograms
from nomograms.drawing.marks import Fills, flattened
from nomograms.kinds.duty import cells, duties, tabling
from tests.sheets import (
    checks_failed,
    erased,
    faults,
    moved,
    page_texts,
    sheet_of,
    strokes,
    texts,
    verdict_on,
    words_on,
)

THREE = '[["0 gpm", "140 ft"], ["800 gpm", "120 ft"], ["1400 gpm", "79 ft"]]'
HUMPED = '[["0 gpm", "100 ft"], ["400 gpm", "110 ft"], ["800 gpm", "100 ft"], ["1200 gpm", "70 ft"]]'
MAIN = 'length = "3000 ft"\ndiameter = "10 in"\nC = 120\nk = 5'
NO_LOSS = 'length = "0.01 ft"\ndiameter = "70 in"\nC = 150'
EIGHTEEN = 'extends = "pump-duty"\npump.speeds = ["100%", "90%", "80%"]\nsystem.lift = ["30 ft", "60 ft", "95 ft"]'
MAKER = "Flow (gpm),TDH (ft),Efficiency (%),NPSHr (ft)\n0,140,0,\n400,135,60,8\n800,120,80,10\n1200,95,76,16\n"


@pytest.fixture
def station(write):
    def station(points=THREE, lift='"60 ft"', pump="", system=MAIN, top=""):
        curve = f"points = {points}" if points else ""
        return write("p.toml", f'kind = "duty"\n{top}\n[pump]\n{curve}\n{pump}\n[system]\nlift = {lift}\n{system}')

    return station


def listed(file, *names, **options):
    found = nomograms.solve(file, **options).to_dict()["duties"]
    return [
        tuple(each[name]["value"] if isinstance(each[name], dict) else each[name] for name in names) for each in found
    ]


def test_the_duty_meets_both_curves_as_worked_by_hand(station, cli):
    result = json.loads(cli(f"solve {station(pump='parallel = 2')} --json").out)
    gpm, feet = (result["values"][name]["value"] for name in ("discharge", "head"))
    cfs = gpm / 448.831
    friction = 4.727 * 3000 * (cfs / 120) ** 1.852 / (10 / 12) ** 4.871
    assert feet == pytest.approx(60 + friction + 5 * (cfs / 0.545415) ** 2 / 64.348, rel=1e-5)
    assert feet == pytest.approx(140 - 20 * (gpm / 800) ** (np.log(61 / 20) / np.log(1.75)), rel=1e-6)
    assert [each["parallel"] for each in result["duties"]] == [1, 2] and result["warnings"] == []
    assert nomograms.solve("p.toml", units="si").value("Q") == pytest.approx(gpm * 0.0630902)
    assert nomograms.solve("p.toml", find="discharge:cfs").value("discharge") == pytest.approx(cfs, rel=1e-5)


@pytest.mark.parametrize(("rated", "speed"), [("1750 rpm", "1400rpm"), ("50 Hz", "40 Hz"), ("50 Hz", "80%")])
def test_a_speed_may_be_set_in_the_unit_of_the_rated_one(station, rated, speed):
    # H = 160 × 0.8² − 40 (Q/800)² = 60
    file = station('["800 gpm", "120 ft"]', pump=f'rated_speed = "{rated}"', system=NO_LOSS)
    assert nomograms.solve(file, speed=speed).value("discharge") == pytest.approx(800 * 1.06**0.5)


@pytest.mark.parametrize(("lift", "traced"), [("150 ft", []), ("10 ft", [10]), ("70 ft", [70])])
def test_no_other_lift_stands_in_for_the_users_own(lift, traced):
    (plate,) = nomograms.diagram("pump-duty", example={"lift": lift})._plates
    assert [each.values["lift"] / 0.3048 for each in plate.examples] == pytest.approx(traced)


def test_speeds_and_numbers_of_pumps_follow_the_laws_of_affinity(station):
    # From one point, H = 160 − 40 (Q/800)², and n pumps by m at speed r give m (160 r² − 40 (Q/800 n)²).
    pump = 'speeds = ["1750 rpm", "1400 rpm"]\nrated_speed = "1750 rpm"\nparallel = 2\nseries = 2'
    found = listed(
        station('["800 gpm", "120 ft"]', pump=pump, system=NO_LOSS), "speed", "parallel", "series", "discharge"
    )
    assert len(found) == 8 and found[0][:3] == (1750, 1, 1)
    for rpm, parallel, series, gpm in found:
        assert gpm == pytest.approx(800 * parallel * ((160 * (rpm / 1750) ** 2 - 60 / series) / 40) ** 0.5)


@pytest.mark.parametrize(
    "text", [MAKER, MAKER.replace(" (%)", ""), MAKER.replace(",", ";").replace(";\n", ";-\n"), "Pump 2\n" + MAKER]
)
def test_a_makers_file_gives_efficiency_npsh_and_power(station, write, text):
    write("m.csv", text)
    file = station("", '"86.875 ft"', 'file = "m.csv"\nspeeds = ["90%"]', NO_LOSS)
    gpm = 0.9 * (800 + 400 * (120 - 86.875 / 0.81) / 25)
    share = (gpm / 0.9 - 800) / 400
    efficiency = 80 - 4 * share
    wanted = (gpm, efficiency, 0.81 * (10 + 6 * share), gpm / 448.831 * 62.4 * 86.875 / 550 / (efficiency / 100))
    assert listed(file, "discharge", "efficiency", "npsh", "power") == [pytest.approx(wanted, rel=1e-5)]


def test_a_material_stands_for_its_c_and_settings_displace_the_files_values(station):
    by_c = listed(station(lift='"70 ft"', system=MAIN.replace("120", "150")), "discharge")
    assert listed(station(lift='"70 ft"', system=MAIN.replace("C = 120", 'material = "PVC"')), "discharge") == by_c
    assert listed(station(), "discharge", lift="70 ft", material="PVC") == by_c
    assert "C = 150" in words_on(nomograms.diagram(station(), C=150))
    chart = nomograms.diagram(station(), example={"lift": "70 ft"})
    assert "static lift, 70 ft" in words_on(chart).replace("\xa0", " ")


@pytest.mark.parametrize(
    ("points", "lift", "status", "gpm", "words"),
    [
        (THREE, 150, "cannot-reach-lift", None, "cannot reach the lift, for its shut-off head is 140 ft"),
        (THREE, 140, "cannot-reach-lift", None, "cannot reach the lift"),
        (HUMPED, 111, "cannot-reach-lift", None, "cannot reach the lift"),
        (HUMPED, 105, "unstable", 600, "cross at 200 gpm as well as at 600 gpm"),
        (HUMPED, 55, "beyond-curve", 1400, "runs off its curve, which ends at 1200 gpm"),
        (HUMPED, -10, "off-curve", None, "runs off the end of its curve"),
        ('[["400 gpm", "110 ft"], ["800 gpm", "100 ft"]]', 115, "cannot-reach-lift", None, "greatest head is 110 ft"),
    ],
)
def test_a_pump_in_trouble_is_told_so_and_the_other_duties_are_drawn(station, points, lift, status, gpm, words):
    file = station(points, f'["{lift} ft", "90 ft"]', system=NO_LOSS)
    first, second = listed(file, "status", "discharge")
    assert first == (status, gpm and pytest.approx(gpm)) and second[1] > 0
    chart = nomograms.diagram(file)
    assert words in nomograms.solve(file).warnings[0] and words in chart.warnings[0] and words in words_on(chart)
    assert texts(sheet_of(chart).drawing, "spot.B") and verdict_on(chart).findings == []


def test_a_curve_that_starts_above_no_flow_is_not_guessed_at(station):
    file = station('[["900 gpm", "110 ft"], ["1400 gpm", "80 ft"]]', '"100 ft"')
    assert listed(file, "status", "discharge") == [("before-curve", None)]
    assert verdict_on(nomograms.diagram(file)).findings == []


def test_a_humped_pump_may_be_unable_to_join_another(station):
    file = station(HUMPED, '"90 ft"', "parallel = 2")
    assert listed(file, "status") == [("ok",), ("above-shut-off",)]


def test_a_negative_lift_is_on_the_chart(station):
    chart = nomograms.diagram(station(lift='"-20 ft"', system=MAIN.replace("10 in", "7.5 in")))
    assert "−20" in [text.text for text in texts(sheet_of(chart).drawing, "number.y0")]
    assert chart.warnings == [] and verdict_on(chart).findings == []


def test_a_curve_that_leaves_no_flow_straight_down_is_drawn_truly(station):
    file = station('[["0 gpm", "140 ft"], ["800 gpm", "70 ft"], ["1600 gpm", "60 ft"]]')
    assert verdict_on(nomograms.diagram(file)).findings == []


def test_points_out_of_order_are_sorted_with_a_warning(station):
    in_order = listed(station(), "discharge")
    file = station('[["800 gpm", "120 ft"], ["0 gpm", "140 ft"], ["1400 gpm", "79 ft"]]')
    assert listed(file, "discharge") == in_order and "have been sorted" in nomograms.solve(file).warnings[0]


@pytest.mark.parametrize("grey", [False, True])
@pytest.mark.parametrize("size", ["letter", "120x160mm"])
def test_eighteen_duties_are_all_marked_and_tabled(write, size, grey):
    chart = nomograms.diagram(write("p.toml", EIGHTEEN), grey=grey)
    sheet = sheet_of(chart, size)
    assert len([each for each in texts(sheet.drawing, "cell.") if each.tag.split("@")[0].endswith(".0")]) == 18
    assert len([each for each in texts(sheet.drawing, "spot.") if "@" not in each.tag]) == 16  # two have no flow
    assert sheet.body.left_out == [] and faults(sheet.drawing) == [] and verdict_on(chart, size=size).findings == []


def test_each_duty_stands_straight_over_its_efficiency_and_npsh():
    drawing = sheet_of(nomograms.diagram("pump-duty")).drawing
    places = {}
    for mark in flattened(drawing.marks):
        if isinstance(mark, Fills) and mark.tag.startswith("spot"):
            places.setdefault(mark.tag, []).append(round(np.mean(mark.outlines[0][1:]).real, 6))
    assert len(places) == 3 and len(set(map(tuple, places.values()))) == 1


def random_station(seed):
    chance = random.Random(seed)
    flow, head = 10 ** chance.uniform(0, 3.7), 10 ** chance.uniform(0.7, 2.7)
    count, hump, start = chance.choice([1, 3, 3, 4, 7, 12]), chance.choice([0, 0, 0.3]), chance.choice([0, 0, 0.3])
    shares = np.linspace(start, 1.5, count) if count > 1 else np.ones(1)
    columns = [
        flow * shares,
        head * (1.3 + hump * shares - (0.3 + hump) * shares**2),
        80 * shares * (2 - shares),
        2 + shares**2,
    ]
    points = [[float(f"{each:.4g}") for each in row] for row in zip(*columns[: chance.choice([2, 3, 4])], strict=True)]
    speeds = ["100%", "90%", "75%"][: chance.randint(1, 3)]
    lifts = [float(f"{head * chance.uniform(-0.2, 1.3):.3g}") for _ in range(chance.randint(1, 3))]
    diameter = round(30 * flow**0.5)
    return f"""units = "si"
        [pump]
        points = {points}
        speeds = {speeds}
        {chance.choice(["parallel", "series"])} = {chance.randint(1, 2)}
        [system]
        lift = {lifts}
        length = {head * diameter * chance.uniform(0.02, 0.4):.3g}
        diameter = {diameter}
        {chance.choice(["C = 130", "roughness = 0.1"])}"""


@pytest.mark.parametrize("seed", range(16))
def test_random_stations_are_legible_and_true(write, seed):
    chart = nomograms.diagram(write("p.toml", random_station(seed)), units=("us", "si")[seed % 2])
    size = ("letter", "120x160mm", "a4-landscape", "a5")[seed // 2 % 4]
    sheet = sheet_of(chart, size)
    assert sheet.body.left_out == [] and faults(sheet.drawing) == [] and verdict_on(chart, size=size).findings == []


def test_it_goes_in_a_book_and_in_matplotlib_with_readings_on_it(station, write, cli):
    write("pipes.csv", "name,from,to,length (ft),diameter (in),age\n1,Pump,B,2000,10,5\n2,B,Tank,1000,10,20")
    system = 'pipes = "pipes.csv"\nsource = "Pump"\noutlet = "Tank"\n'
    system += '[[points]]\nvalues = ["1000 gpm", "100 ft"]\nlabel = "Tested"'
    chart = nomograms.diagram(station(system=system))
    gpm, feet = listed("p.toml", "discharge", "head")[0]
    assert feet - 60 == pytest.approx(nomograms.mains("pipes.csv", "Pump", {"Tank": gpm}).value("head"), rel=1e-4)
    axes = chart.plot(Figure().add_subplot())
    assert any(np.allclose(each.get_paths()[0].vertices[:20].mean(axis=0), (gpm, feet)) for each in axes.collections)
    Path("sub").mkdir(), Path("p.toml").rename("sub/p.toml"), Path("pipes.csv").rename("sub/pipes.csv")
    write("b.toml", '[[chapters]]\ntitle = "Pumps"\ndiagrams = ["sub/p.toml", "pump-duty"]')
    assert cli("book b.toml --paper a5 -o b.pdf").status == cli("verify b.toml --units si").status == 0
    assert "Tested" in " ".join(page_texts("b.pdf")) and len(strokes(sheet_of(chart).drawing, "reading.1")) == 1


@pytest.mark.parametrize(
    ("spoil", "check"),
    [
        (moved("curve.0.0", 0.2j), "distance"),
        (moved("curve.2.0", 0.2j), "distance"),
        (moved("curve.1.0@efficiency2", 0.2j), "distance"),
        (moved("number.y0@npsh2", 3j), "numbers"),
        (moved("spot", 0.2), "points"),
        (erased("spot@npsh2"), "points"),
        (moved("spot.B", 9), "points"),
        (moved("reading.0", 0.2), "readings"),
        (erased("cell.1.4@table1"), "duties"),
        (erased("heading.x0@npsh2"), "headings"),
    ],
    ids=range(10),
)
def test_a_spoilt_sheet_fails(spoil, check):
    assert check in checks_failed(nomograms.diagram("pump-duty"), spoil)


@pytest.mark.parametrize("column", range(2, 10))
def test_a_wrong_number_in_any_column_fails(monkeypatch, column):
    def spoilt(*arguments):
        heads, rows = cells.cells_of(*arguments)
        if column < len(heads):
            places = len(rows[2][column].partition(".")[2])
            rows[2][column] = f"{float(rows[2][column]) + 3 * 10**-places:.{places}f}"
        return cells.Cells(heads, rows)

    monkeypatch.setattr(tabling, "cells_of", spoilt)
    assert {each.check for each in verdict_on(nomograms.diagram("pump-duty")).findings} == {"duties"}


def test_a_wrong_duty_or_a_missing_remark_fails(station, monkeypatch):
    assert "duties" in checks_failed(nomograms.diagram(station(lift='"150 ft"')), erased("remarks"))
    true = duties._solved
    monkeypatch.setattr(duties, "_solved", lambda *each: replace(true(*each), discharge=1.01 * true(*each).discharge))
    assert "the point A is not where the curves meet" in [
        each.message for each in verdict_on(nomograms.diagram(station())).findings
    ]


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"points": ""}, "pump: give one of points"),
        ({"points": '[["800 gpm"]]'}, "pump.points: must be pairs of flow and head"),
        ({"points": '[["120 ft", "800 gpm"]]'}, "pump: points[1]: discharge: 'ft' does not measure"),
        ({"points": '[["0 gpm", "120 ft"]]'}, "no point has both a flow and a head"),
        ({"points": '[["0 gpm", "20 ft"], ["9 gpm", "30 ft"]]'}, "the head does not fall"),
        ({"points": '[["9 gpm", "20 ft"], ["9 gpm", "30 ft"]]'}, "points[2]: gives 30 at 9, where points[1] gives 20"),
        ({"points": '[["0 gpm", "20 ft", "0%"], ["9 gpm", "10 ft", "120%"]]'}, "points[2]: the efficiency is over"),
        ({"points": '[["1e99 gpm", "20 ft"]]'}, "out of all reason"),
        ({"points": "", "pump": 'file = "none.csv"'}, "none.csv: there is no such file"),
        (
            {"pump": "speeds = [90]"},
            "speeds[1]: is 9000 % of the rated speed, and must be from 10 % to 200 %; write it",
        ),
        ({"pump": 'speeds = ["1450 rpm"]'}, "add rated_speed"),
        ({"pump": 'speeds = ["50 Hz"]\nrated_speed = "2900 rpm"'}, "give both in one unit"),
        ({"pump": "parallel = 0"}, "pump.parallel: must be at least 1"),
        ({"pump": "parallel = 8\nseries = 8"}, "64 duties, and the limit is 48"),
        ({"lift": "[]"}, "system.lift: has too few values"),
        ({"system": ""}, "system: length: is missing"),
        ({"system": 'length = "9 ft"\ndiameter = "9 in"'}, "nothing tells how rough"),
        ({"system": MAIN + '\nroughness = "1 mm"'}, "C and roughness each tell"),
        ({"system": MAIN.replace("C = 120", 'roughness = "120 mm"')}, "more than a fifth of the bore"),
        ({"system": MAIN + '\npipes = "p.csv"'}, "cannot go with a file of pipes"),
        ({"system": 'pipes = "p.csv"'}, "needs both its ends"),
        ({"top": 'x = { variable = "Q" }'}, "x: has no use"),
    ],
)
def test_faults_are_told(station, refusal, changes, cause):
    for command in ("solve", "diagram"):
        message = refusal(f"{command} {station(**changes)}")
        assert cause in message and "p.toml: " in message
