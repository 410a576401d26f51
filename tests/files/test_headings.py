"""Headers as gaugers, maps and models write them."""

import pytest

import nomograms
from nomograms import InputError

RATING = '[formula]\nequation = "Q = a*(h - h0)^b"\nunits = { Q = "cfs", h = "ft", h0 = "ft" }\n'
GAUGED = [(2, 20), (3, 80), (4, 180), (6, 500), (7, 720)]  # Q = 20 (h − 1)²
LOST = 4.727 * (1000 / 448.83 / 100) ** 1.852 * (2500 + 2000 / (8 / 12) ** 4.871)  # ft, by Hazen and Williams


@pytest.fixture
def rated(write):
    def rated(text, **more):
        fit = nomograms.fit(write("f.toml", RATING), write("g.csv", text), "a,h0,b", **more)
        assert [fit.value(name) for name in ("a", "h0", "b")] == pytest.approx([20, 1, 2], rel=1e-4)
        return fit

    return rated


def gaugings(header, row="{h},{q}"):
    return header + "\n" + "".join(row.format(h=h, q=q, n=n) + "\n" for n, (h, q) in enumerate(GAUGED))


@pytest.mark.parametrize(
    "header",
    [
        "Stage (ft),Flow (cfs)", "STAGE_FT,FLOW_CFS", "StageFt,FlowCfs", "H [feet],q [ft³/s]", "GH ft,Q ft3/s",
        '"Gage height, feet","Discharge, cubic feet per second"', "Gauge height in feet,Streamflow in cfs",
        '"Stage, h (ft)",Flow rate Q (CFS)', "h / ft,Q / (ft3/s)", "Water level (ft.),Flow (cu ft/sec)",
        "Head (H) (ft),flow_ft3_s", "12345_00065,12346_00060",
        "Gage Height Va,Discharge Va", "Avg Stage (ft NAVD88),Discharge Measurement (cfs)", "# h (ft)*, Q (cfs):",
        "Head over the weir (ft),Metered flow (cfs)", "# Stage, flow\nStage (ft),Flow (cfs)",
        "Stage (ft NGVD 29),Flow (cfs)\nft,cfs", "Stage (ft),Flow (cfs)\nft MSL,cfs",
    ],
)  # fmt: skip
def test_a_gauging_is_read_under_everyday_headings(rated, header):
    rated(gaugings(header))


def test_a_file_of_the_usgs_is_read_with_its_comments_formats_gaps_and_channels(rated):
    """The columns are some of those of the Survey's expanded format for surface water measurements."""
    header = "site_no measurement_nu measurement_dt gage_height_va discharge_va discharge_cd chan_nu chan_discharge"
    text = "# U.S. Geological Survey\n" + "# A remark, on flow.\n" * 80
    text += gaugings(f"{header}\n15s 6s 19d 12s 12s 15s 11n 14s", "01 {n} 1955-09-29 {h} {q} MEAS 1 5").replace(
        " ", "\t"
    )
    text += "01 4 1955-09-29 7 720 MEAS 2 5\n01 7 1956-01-01  35 ICE 1 5\n01 8 1956-08-01 0.9 0.00 MEAS 1 0\n".replace(
        " ", "\t"
    )
    fit = rated(text)
    assert fit.to_dict()["rows"] == 5 and len(fit.warnings) == 4
    assert {"row 90 has no value for h, and is skipped", "row 91 has no flow, and is skipped"} < set(fit.warnings)
    with pytest.raises(InputError, match="row 92: the site changes from '01' to '02'"):
        rated(text + "02\t1\t1960-01-01\t3\t9\n")


def test_the_surveys_codes_without_its_comments_have_their_units_told(rated):
    assert "gage_height_va is taken in ft" in rated(gaugings("gage_height_va,discharge_va")).warnings[0]


@pytest.mark.parametrize("row", ["0,0", "0.1,", ",50", "0.1,n/a", "dry,0", "-0.02,0.00", "0.01,no flow", "0.1,0 gpm"])
def test_a_gauging_with_a_blank_or_no_flow_is_skipped(write, row):
    file = write("w.csv", f"Stage (ft),Flow (cfs)\n{row}\n1,9.99\n0.25,1.24875\n")  # 3.33 × 3 × H^1.5
    fit = nomograms.fit("weir", file, "c", L="3 ft")
    assert fit.value("c") == pytest.approx(3.33) and fit.warnings[0].startswith("row 2 has no")


def test_a_pumps_head_at_no_flow_is_kept(write):
    curve = write("p.toml", '[formula]\nequation = "H = a - b*Q^2"\nunits = { H = "m", Q = "L/s" }')
    fit = nomograms.fit(curve, write("p.csv", "Flow (lps),TDH (m)\n0,50\n10,49\n20,46\n"), "a,b")
    assert (fit.value("a"), fit.value("b"), fit.warnings) == (pytest.approx(50), pytest.approx(0.01), [])


def test_the_user_settles_what_the_headings_leave_open(rated, cli, refusal):
    text = gaugings("Outside,Stage (ft),Flow (cfs),Flow (gpm)", "{h},1,{q},1")
    with pytest.raises(InputError, match=r"two columns are Q, 'Flow \(cfs\)' and 'Flow \(gpm\)'.*--column"):
        rated(text)
    rated(text, columns={"stage": "outside (ft)", "Q": "Flow (cfs)"})
    fit = "fit f.toml g.csv --find a,h0,b --column 'flow=Flow (cfs)'"
    assert cli(f"{fit} --column 'h=Outside (ft)'").out.startswith("a = 20 ")
    assert "give --column 'h=Outside (ft)'" in refusal(f"{fit} --column h=Outside")
    assert "no column 'Inside' for h; the headings are 'Outside', " in refusal(f"{fit} --column h=Inside")
    assert "--column: unknown name 'hh'" in refusal(f"{fit} --column hh=Outside")
    assert "is given for Q and for h" in refusal(f"{fit} --column 'h=Flow (cfs)'")
    assert "could be any of" in refusal("fit f.toml g.csv --find a --column Q=Flow")


def test_an_unknown_heading_is_offered_for_the_missing_column(write, refusal):
    file = write("w.csv", "Pegel (ft),Flow (cfs)\n1,9\n2,25\n")
    assert "name one of 'Pegel (ft)' with --column" in refusal(f"fit weir {file} --set L=3 --find c")


def test_a_heading_that_fits_two_variables_is_refused_with_both(write, refusal):
    file = write("e.csv", "Dia (in),Q (gpm),h (ft)\n6,500,1\n")
    assert "could be small_diameter or large_diameter" in refusal(f"fit expansion {file} --find ratio")


def test_a_default_is_not_displaced_on_slight_grounds(write):
    file = write("w.csv", "N,Stage (ft),Flow (cfs),Width (ft),Area (ft2)\n1,1,9.99,9,3\n2,0.64,5.11488,9,3\n")
    fit = nomograms.fit("weir", file, "c", length=3)
    assert fit.value("c") == pytest.approx(3.33)
    assert fit.warnings == ["the columns 'N', 'Width (ft)' and 'Area (ft2)' are not used"]


def test_a_column_that_only_sounds_like_a_variable_is_left_alone(write):
    file = write(
        "w.csv", "head (ft),Level (ft),discharge (cfs),Len (ft),Speed (rpm)\n1,101,9.99,7,1\n4,104,79.92,7,1\n"
    )
    assert nomograms.fit("weir", file, "c", length=3).value("c") == pytest.approx(3.33)
    rows = "".join(f"8,2000,{q},{4.727 * 2000 * (q / 100) ** 1.852 / (8 / 12) ** 4.871},3\n" for q in (1, 2))
    fit = nomograms.fit("pipe-hazen-williams", write("p.csv", "D (in),L (ft),Q (cfs),hf (ft),Vel (fps)\n" + rows), "C")
    assert (fit.value("C"), fit.warnings) == (pytest.approx(100, rel=1e-3), ["the column 'Vel (fps)' is not used"])


@pytest.mark.parametrize(
    ("rows", "length", "warned"),
    [
        ("A;B;2,804;8;x", 2.804, True), ("A;B;2,804;7,5;x", 2.804, False), ("A;B;2,804;7.5;x", 2804, True),
        ("A;B;2,804;8;12.5", 2804, True), ("A;B;2.804;7,5;x", 2804, False), ("1.1;B;2,804;8;x", 2.804, True),
        ("A;B;2,804;8;04.03.2019", 2.804, True),
    ],
)  # fmt: skip
def test_among_semicolons_a_comma_is_decimal_unless_the_file_shows_otherwise(write, rows, length, warned):
    found = nomograms.mains(
        write("p.csv", f"from;to;length (ft);dia (in);note\n{rows}"), rows.split(";")[0], {"B": 300}
    )
    assert found.to_dict()["equivalent"]["length"]["value"] == pytest.approx(length)
    assert any("decimal mark" in words for words in found.warnings) == warned


@pytest.mark.parametrize(
    "header",
    [
        "Pipe ID,From Node,To Node,Length (ft),Dia (in),C",
        "Label,Start Node,Stop Node,Length (Scaled) (ft),Diameter (in),Hazen-Williams C",
        "FACILITYID,FROM_JUNC,TO_JUNC,LENGTH_FT,DIAM_IN,C_FACTOR", "Link ID,Node1,Node2,L (LF),ID (in),HWC",
        "Pipe #,US Node,DS Node,Pipe length (lin ft),Pipe size (inches),C value", ",Start,End,Len ft,Size in,C",
    ],
)  # fmt: skip
def test_pipes_are_read_as_maps_and_models_export_them(write, header):
    found = nomograms.mains(write("p.csv", f"{header}\n1,A,B,2500,12,100\n2,B,C,2000,8,100\n"), "A", {"C": 1000})
    assert (found.value("head"), found.warnings) == (pytest.approx(LOST, rel=1e-3), [])


def test_among_tabs_a_comma_before_three_figures_is_not_taken_for_thousands_in_silence(write):
    found = nomograms.mains(write("p.csv", "from\tto\tL (ft)\tD (in)\nA\tB\t2,804\t8"), "A", {"B": 300})
    assert found.warnings == ["the point is taken as the decimal mark, so length '2,804' in row 2 is 2804"]


def test_a_total_under_the_pipes_is_skipped(write):
    file = write("p.csv", "Pipe,From,To,L (ft),D (in),C\n1,A,B,2500,12,100\n2,B,C,2000,8,100\nTotal,,,4500,,\n")
    assert nomograms.mains(file, "A", {"C": 1000}).warnings == ["row 4 has no pipe, and is skipped"]


def test_a_map_without_units_or_c_is_read_as_its_user_says(write):
    file = write(
        "p.csv", "OBJECTID,FROMNODE,TONODE,DIAMETER,MATERIAL,Shape_Length\n1,A,B,12,HDPE,2500\n2,B,C,8,PE,2000"
    )
    columns = {"L": "Shape_Length (ft)", "dia": "DIAMETER (in)"}
    assert "--column 'material=MATERIAL'" in nomograms.mains(file, "A", {"C": 1000}, columns=columns).warnings[0]
    found = nomograms.mains(file, "A", {"C": 1000}, columns=columns | {"material": "MATERIAL"})
    c = nomograms.solve("pipe-hazen-williams", D=8, L=1, Q=1, material="polyethylene").value("C")
    assert found.value("head") == pytest.approx(LOST * (100 / c) ** 1.852, rel=1e-3)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
@pytest.mark.parametrize(
    ("units", "header"), [("GPM", "length (ft),diameter (in)"), ("LPS", "length (m),diameter (mm)")]
)
def test_the_user_of_an_epanet_model_is_told_what_to_export(write, refusal, units, header, encoding):
    text = f"[TITLE]\r\nСеть\r\n[PIPES]\r\n;ID\tNode1\tNode2\r\n1\tA\tB\r\n[OPTIONS]\r\n Units\t{units}\r\n"
    message = refusal(f"mains {write('net.inp', text, encoding)} --source A --draft B=1")
    assert "is an EPANET input file" in message and "[PIPES] section as CSV" in message and header in message


@pytest.mark.parametrize(("own", "headed"), [("m AOD", "m bgl"), ("m bgl", "m AOD")])
def test_a_column_from_another_datum_is_refused(write, own, headed):
    file = write("f.toml", f'[formula]\nequation = "E = k*h"\nunits = {{ E = "{own}", h = "m" }}')
    with pytest.raises(InputError, match="do not measure the same thing"):
        nomograms.fit(file, write("r.csv", f"h (m),E ({headed})\n1,2\n2,4\n"), "k")
