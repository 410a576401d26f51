import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import nomograms
from tests.sheets import page_texts

COMMANDS = ["book", "diagram", "solve", "list", "verify", "init", "fit", "mains"]


def process(*arguments, **environment):
    command = [sys.executable, *arguments]
    return subprocess.run(command, capture_output=True, check=True, env=os.environ | environment).stdout


def test_solve_prints_json_with_every_variable(cli):
    result = json.loads(cli("solve pipe diameter=12 length=12000ft 'discharge=1,000 gpm' --find head:psi --json").out)
    assert (result["relation"], result["warnings"]) == ("pipe", [])
    assert result["values"]["head"] == {"value": pytest.approx(32.9 * 62.4 / 144, rel=1e-3), "unit": "psi"}
    assert result["values"]["diameter"] == {"value": 12, "unit": "in"}
    assert {"length", "discharge", "velocity", "age", "c"} <= set(result["values"])


def test_solve_puts_the_answer_first_in_the_units_asked_for(cli):
    assert cli("solve channel-manning hydraulic_radius=0.5 slope=0.001 n=0.015 --units si").out.split()[:4] == [
        *("velocity", "=", "1.328", "m/s")
    ]


def test_list_names_relations_diagrams_and_books(cli):
    known = json.loads(cli("list --json").out)
    assert {"id": "pipe-12in", "title": "Pipe of 12 in", "relation": "pipe"} in known["diagrams"]
    assert {each["id"] for each in known["relations"]} <= {each["id"] for each in known["diagrams"]}
    assert known["books"] == ["coffin-1897", "field", "handbook"]
    words = " ".join(cli("list pipe").out.split())
    assert "age Age yr 0 yr" in words and "Range: coated" in words and "Source: Coffin" in words


def test_the_list_is_by_chapter_and_can_be_searched(cli, refusal):
    whole = cli("list").out
    assert (
        whole.index("Pipes:") < whole.index("  moody ") < whole.index("Fire service:") < whole.index("  hydrant-test")
    )
    assert all(f"  {each['id']} " in whole for each in json.loads(cli("list --json").out)["relations"])
    found = cli("list HYDRANT outlet").out
    assert found.startswith("Fire service:\n  hydrant-flow ") and "Pipes" not in found
    chapters = json.loads(cli("list culvert --json").out)["chapters"]
    assert chapters[0]["id"] == "drainage" and "culvert-outlet" in [each["id"] for each in chapters[0]["diagrams"]]
    assert "did you mean 'culvert'?" in refusal("list culvrt")


def test_the_id_of_a_relation_or_a_diagram_lists_its_formula(cli):
    assert cli("list pipe-12in --json").out == cli("list pipe --json").out
    assert "weir-cipolletti" in cli("list weir").out.partition("See also:")[2]


def test_init_writes_a_project_that_builds_and_overwrites_nothing(cli, refusal):
    assert cli("init works").status == 0
    assert cli("book works/book.toml") == (0, f"Wrote {Path('output/book.pdf')}\n", "")
    words = " ".join(page_texts("output/book.pdf"))
    assert "curve for diameter “6 in DR18”" in words and "No. 3 flume" in words and "Tank to Cross" in words
    assert cli("verify works/book.toml").status == 0
    Path("works/flume.toml").write_text("mine")
    assert "nothing is overwritten" in refusal("init works")
    assert Path("works/flume.toml").read_text() == "mine"


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("solve pipee", "unknown relation 'pipee'; did you mean 'pipe'?"),
        ("solve pipe diamter=12in", "did you mean 'diameter'?"),
        ("solve pipe diameter=12inn", "unknown unit 'inn'; did you mean 'in'?"),
        ("solve pipe diameter=12gpm", "'gpm' does not measure diameter"),
        ("solve pipe diameter=-12in", "must be more than zero"),
        ("solve pipe diameter=12 length=100", "too few values; also give discharge, velocity or head"),
        ("solve pipe diameter=12 length=100 head=1 discharge=9", "too many values"),
        ("solve pipe diameter=12 in", "is not name=value"),
        ("solve sewer diameter=12 slope=0.001 discharge=9000", "no solution"),
        ("solve pipe --units metric", "use us or si"),
        ("solve pipe --bogus", "No such option"),
        ("diagram wier", "did you mean 'weir'?"),
        ("diagram weir --set age=20yr", "set age: unknown variable"),
        ("diagram weir --set head=1ft", "touches nothing"),
        ("diagram pipe --set C=120", "did you mean 'c'?"),
        ("diagram pipe --set age=-1yr", "must be zero or more"),
        ("diagram weir --example head=1ft", "too few values"),
        ("diagram weir -o nowhere/weir.pdf", "there is no folder"),
        ("diagram weir -o .", "is a folder"),
        ("diagram weir -o weir.docx", ".pdf, .svg or .png"),
        ("diagram weir -o weir.png --dpi 50000", "limit is 100 million"),
        ("diagram weir --size 9x9mm", "40 to 1200 mm"),
        ("book handbok", "did you mean 'handbook'?"),
        ("book --chapters pipez", "did you mean 'pipes'?"),
        ("mains none.csv --source A", "there is no such file"),
    ],
)
def test_bad_input_gets_one_line(refusal, words, cause):
    assert cause in refusal(words)


@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_every_help_has_an_example_that_works(cli, command):
    example = cli(f"{command} --help").out.partition("Example:")[2].strip().splitlines()[0]
    assert example.startswith(f"nomograms {command}")
    cli("init")
    assert (
        cli(example.removeprefix("nomograms ").replace("--source A --draft C", "--source Tank --draft Mill")).status
        == 0
    )


def test_the_same_input_gives_the_same_bytes_in_any_process(cli, write):
    write("b.toml", '[[chapters]]\ntitle = "A"\ndiagrams = ["sewer", "pump-alignment"]\ntables = ["areas"]')
    script = "import nomograms as n; n.book('b.toml').save('{0}.pdf'); n.diagram('moody').save('{0}.svg')"
    for seed in "12":
        process("-c", script.format(seed), PYTHONHASHSEED=seed, SOURCE_DATE_EPOCH="1000000000")
    assert all(Path(f"1.{ending}").read_bytes() == Path(f"2.{ending}").read_bytes() for ending in ("pdf", "svg"))
    assert b"/CreationDate (D:20010909" in Path("1.pdf").read_bytes()


def test_a_console_without_greek_or_superscripts_still_gets_its_answer():
    words = process("-m", "nomograms", "solve", "weir-broad", "length=20", "head=1.5", PYTHONIOENCODING="ascii")
    assert b"103.2" in words


def test_the_version_is_shown(cli):
    assert cli("--version").out == f"nomograms {nomograms.__version__}\n"


def test_short_commands_do_not_import_the_heavy_libraries(write):
    script = (
        "import sys; from nomograms.cli import run; run({!r}.split());"
        "print([each for each in ('scipy', 'matplotlib', 'pint', 'reportlab') if each in sys.modules])"
    )
    assert process("-c", script.format("solve pipe diameter=12 length=9 head=1")).rstrip().endswith(b"[]")
    assert process("-c", script.format("diagram pipe")).rstrip().endswith(b"['reportlab']")


def test_a_console_without_greek_spells_it_out(write):
    write("f.toml", '[formula]\nequation = "Δp = a - b"')
    words = process("-m", "nomograms", "solve", "f.toml", "a=2e-12", "b=5", PYTHONIOENCODING="cp1252")
    assert words.startswith(b"Deltap = -5") and b"= 2e-12" in words


def test_being_ended_during_the_last_write_leaves_the_old_file_and_no_draft(write):
    script = (
        "import os, pathlib, signal, sys; from nomograms.cli import main;"
        "pathlib.Path.replace = lambda *_: signal.raise_signal(signal.SIGTERM);"
        "sys.argv[1:] = 'diagram weir -o old.pdf'.split(); main()"
    )
    write("old.pdf", "old")
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 143
    assert [(path.name, path.read_text()) for path in Path().iterdir()] == [("old.pdf", "old")]


@pytest.mark.parametrize("words", ["solve I=V/R V=5", "solve head=1ft length=3ft", "diagram Q=k*h^1.5", "table y=2*x"])
def test_a_formula_in_place_of_a_name_is_shown_where_it_belongs(refusal, words):
    assert "put your own formula in a .toml file" in refusal(words)
