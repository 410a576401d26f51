"""The project as a whole: its layers, its public names, its wheel and its manual."""

import ast
import os
import re
import runpy
import subprocess
import sys
import zipfile
from pathlib import Path

import openpyxl
import pytest

import nomograms
from nomograms.kinds.table import KINDS
from tests.sheets import page_texts

ROOT = Path(__file__).parent.parent
LAYERS = [
    "records", "errors", "cautions", "cores", "formulas", "hydraulics", "files", "drawing", "painters", "charts",
    "kinds", "calibration", "tabulation", "problems", "binding", "api", "web", "cli",
]  # fmt: skip
KNOW_NO_HYDRAULICS = ("files", "drawing", "painters", "charts", "kinds/family", "kinds/alignment")
SOURCES = sorted((ROOT / "nomograms").rglob("*.py"))
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def imports(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{each.name}" for each in node.names)
        elif isinstance(node, ast.Import):
            yield from (each.name for each in node.names)


@pytest.mark.parametrize("layer", LAYERS[3:])
def test_imports_point_one_way(layer):
    names = {name for path in (ROOT / "nomograms" / layer).rglob("*.py") for name in imports(path)}
    used = {name.split(".")[1] for name in names if name.startswith("nomograms.")}
    assert used and used <= set(LAYERS[: LAYERS.index(layer) + 1])


@pytest.mark.parametrize("folder", KNOW_NO_HYDRAULICS)
def test_charts_know_no_hydraulics(folder):
    names = [name for path in (ROOT / "nomograms" / folder).rglob("*.py") for name in imports(path)]
    assert names and not any("hydraulics" in name for name in names)


def test_the_tests_mirror_the_folders():
    folders = {path.parent.relative_to(ROOT / "tests") for path in (ROOT / "tests").rglob("test_*.py")}
    assert [each for each in folders if not (ROOT / "nomograms" / each).is_dir()] == [Path("releases")]


def test_no_code_asks_which_kind_a_plate_is():
    """The table names each kind, and each kind names itself."""
    names = {kind.name for kind in KINDS}
    for path in SOURCES:
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Compare):
                assert not names & {each.value for each in ast.walk(node) if isinstance(each, ast.Constant)}, path
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "isinstance":
                assert not re.search("Kind|FamilyChart|SystemCurve|Nomogram", ast.unparse(node.args[1])), path


@pytest.mark.parametrize("path", [path for path in SOURCES if path.name == "wording.py"], ids=lambda p: p.parent.name)
def test_wording_is_words_alone_and_all_of_it_is_used(path):
    _, *statements = ast.parse(path.read_text("utf-8")).body
    code = "".join(each.read_text("utf-8") for each in [*SOURCES, *(ROOT / "nomograms").rglob("*.html")])
    for statement in statements:
        assert ast.literal_eval(statement.value) and f"wording.{statement.targets[0].id}" in code


def test_the_public_names_are_these():
    assert nomograms.__all__ == [
        "Book",
        "Chart",
        "Fit",
        "InputError",
        "Mains",
        "Solution",
        "Table",
        "book",
        "diagram",
        "fit",
        "mains",
        "solve",
        "table",
    ]
    assert all(getattr(nomograms, name).__doc__ for name in nomograms.__all__)


def test_a_wheel_built_from_the_sdist_works_outside_the_checkout(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "build", "--no-isolation", "-o", tmp_path, ROOT], check=True, capture_output=True
    )
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    script = (
        "from nomograms.cli import run; from nomograms.files.shipped import TEMPLATES; print(TEMPLATES);"
        "commands = 'book --chapters mains,losses', 'diagram weir -o w.svg', 'init';"
        "assert not any(run(words.split()) for words in commands)"
    )
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    options = ["-X", "warn_default_encoding", "-W", "error::EncodingWarning:nomograms"]
    out = subprocess.run(
        [sys.executable, *options, "-c", script],
        cwd=tmp_path,
        env=environment,
        check=True,
        capture_output=True,
        text=True,
    )
    assert out.stdout.startswith(str((tmp_path / "site").resolve())) and (tmp_path / "site/nomograms/py.typed").exists()
    assert "Coffin’s second complex main" in " ".join(page_texts(tmp_path / "output/handbook.pdf"))


def save_workbook(name, title, text):
    book = openpyxl.Workbook()
    book.active.title = title
    for line in text.splitlines():
        book.active.append([int(cell) if cell.isdigit() else cell for cell in line.split(",")])
    book.save(name)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_command_and_snippet_in_the_manual_runs(page, cli, write):
    """A block that opens with a file's name in a comment is saved under it, for the commands that follow."""
    text, names = page.read_text("utf-8"), {}
    for language, block in re.findall(r"(?ms)^```(\w+)\n(.*?)^```", text):
        if language == "python":
            exec(block, names)
        elif language in ("toml", "csv", "markdown"):
            name, _, body = block.partition("\n")
            if workbook := re.search(r"(\S+\.xlsx), sheet (\w+)", name):
                save_workbook(*workbook.groups(), body)
            else:
                write(re.search(r"\w[\w-]*\.\w+", name)[0], body)
        elif language == "sh":
            for command in re.findall(r"(?m)^(?:nomograms|scripts/run) (?!serve)(.*?)(?: +#.*)?$", block):
                outcome = cli(command)
                assert outcome.status == 0, (command, outcome.err)
    for target in re.findall(r"\]\((?!https?:)([^)#]+)", text):
        assert (page.parent / target).exists(), target


def test_the_page_of_relations_is_up_to_date():
    script = runpy.run_path(str(ROOT / "scripts" / "relations_page.py"))
    assert script["PAGE"].read_text("utf-8") == script["page"](), "run scripts/docs"


def test_a_book_is_printed_without_the_pdf_reader_that_only_verify_needs(tmp_path):
    script = (
        "import sys; sys.modules['pypdfium2'] = None; import nomograms, nomograms.web.server, nomograms.web.work.books;"
        "nomograms.book(chapters='pumps').save(sys.argv[1])"
    )
    subprocess.run([sys.executable, "-c", script, tmp_path / "pumps.pdf"], check=True, cwd=ROOT)
    assert any("Problem" in page for page in page_texts(tmp_path / "pumps.pdf"))
