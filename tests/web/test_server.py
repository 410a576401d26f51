"""The addresses, and what is refused."""

import asyncio
import json
import os
import re
import shlex
import signal
import socket
import tomllib
from pathlib import Path
from urllib.parse import quote, urlencode

import pytest

from nomograms.errors import InputError
from nomograms.web.asking import BookAsk, ChartAsk
from nomograms.web.messages import Job
from nomograms.web.server import USUAL_PORT
from nomograms.web.workers import CHARTS, Lane, Workers

WEIR = "units=si&set=contractions%3D2&example=head%3D0.2m&example=length%3D1.5m&size=160x110mm&grey=1&bare"
WEIR_FLAGS = "--units si --set contractions=2 --example head=0.2m --example length=1.5m --size 160x110mm --grey --bare"


def view(server, path):
    return json.loads(server.get(path).body)


@pytest.mark.parametrize("suffix", [".pdf", ".svg", ".png"])
def test_a_file_has_the_bytes_that_the_command_writes(server, cli, suffix):
    assert cli(f"diagram weir {WEIR_FLAGS} -o mine{suffix}").status == 0
    assert server.get(f"/diagram/weir{suffix}?{WEIR}").body == Path(f"mine{suffix}").read_bytes()


def test_the_command_and_the_python_that_are_shown_make_the_same_file(server, cli):
    query = f"{WEIR}&" + urlencode({"range": "head=0.05 m:0.5 m"})
    shown, served = view(server, f"/diagram/weir.json?{query}"), server.get(f"/diagram/weir.svg?{query}").body
    assert cli(shlex.join(shlex.split(shown["commands"][".svg"])[1:])).status == 0
    assert Path("weir.svg").read_bytes() == served
    assert re.findall("<text.*?</text>", shown["svg"]) == re.findall("<text.*?</text>", served.decode())
    Path("weir.svg").unlink()
    exec(shown["python"][".svg"], {})
    assert Path("weir.svg").read_bytes() == served


def test_a_book_tells_its_progress_and_is_that_of_its_command(server, cli):
    query = "plates=weir,pitot&paper=a5&units=si&set=weir.contractions%3D2&grey=1"
    *progress, last = map(json.loads, server.get(f"/book/progress?{query}").text.splitlines())
    served, shown = server.get(f"/book.pdf?{query}").body, view(server, f"/book.json?{query}")
    assert [each["pages"][0] for each in progress] == list(range(1, progress[0]["pages"][1] + 1))
    assert cli(shown["command"].removeprefix("nomograms ")).status == 0
    assert Path("handbook.pdf").read_bytes() == served and last["bytes"] == len(served)
    Path("handbook.pdf").unlink()
    exec(shown["python"], {})
    assert Path("handbook.pdf").read_bytes() == served


def test_a_typed_formula_is_the_chart_of_its_toml(server, cli, write):
    """Ohm's law: 2 A through 50 Ω is 100 V."""
    typed = {"equation": "V = I*R", "title": 'Ohm "1"\\', "unit.V": "V", "unit.I": "A", "unit.R": "ohm"}
    query = urlencode(typed | {"low.I": "0.1", "high.I": "10", "low.R": "1", "high.R": "100", "kind": "alignment"})
    toml = server.get(f"/formula.toml?{query}").text
    assert tomllib.loads(toml)["title"] == 'Ohm "1"\\' and len(tomllib.loads(toml)["scales"]) == 3
    assert cli(f"diagram {write('formula.toml', toml)} -o f.pdf").status == 0
    assert server.get(f"/formula.pdf?{query}").body == Path("f.pdf").read_bytes()
    assert view(server, f"/formula.json?{query}&example=I%3D2&example=R%3D50")["reading"]["answer"] == "100 V"


@pytest.mark.parametrize(
    ("path", "field", "words"),
    [
        ("/diagram/weir.json?set=contractions%3D7", "set.contractions", "must be at most 2"),
        ("/diagram/pipe.json?set=age%3D3kg", "set.age", "does not measure age"),
        ("/diagram/weir.json?example=head%3D-1&example=length%3D2", "example.head", "must be more than zero"),
        ("/diagram/weir.json?size=huge", "size", "unknown paper"),
        ("/diagram/weir.json?range=head%3D0:1", "range.head", "cannot reach zero"),
        ("/diagram/weir.json?sett=a%3D1", "", "did you mean 'set'"),
        ("/diagram/weir.json?at=nan,1", "example", "cannot be read by pointing"),
        ("/formula.json?equation=a%3D2b", "equation", "write * to multiply"),
        ("/formula.json?equation=a%3Db*c&unit.b=fathomz&example=b%3D2&example=c%3D3", "unit.b", "fathomz"),
        ("/formula.json?equation=a%3Db*c*d", "value.d", "held fixed, and has no value"),
        ("/formula.json?equation=a%3Db*c&unit.b=fathomz", "unit.b", "fathomz"),
        ("/formula.json?equation=a%3Db*c&low.b=1", "high.b", "has one end"),
    ],
)
def test_a_bad_value_names_its_field(server, path, field, words):
    refusal = view(server, path)
    assert refusal["field"] == field and words in refusal["error"]


def test_a_bad_address_has_a_status_and_one_line(server):
    assert server.get("/diagram/weir.pdf?set=contractions%3D7")[0] == 400
    assert server.get("/diagram/weir.png?dpi=100000")[0] == 400
    missing = server.get("/diagram/wier")
    assert missing.status == 404 and missing.text == "unknown diagram 'wier'; did you mean 'weir'?"


def test_the_search_works_with_no_script(server):
    cards = [each for each in server.get("/?q=THRUST+block").text.split("<li ")[1:] if " hidden>" not in each]
    assert cards and all("/diagram/thrust-block" in each for each in cards)


def test_a_file_may_be_named_with_or_without_its_ending(server):
    assert b"Our flume" in server.get("/diagram/flume.toml.svg").body
    assert server.get("/diagram/flume.svg").body == server.get("/diagram/flume.toml.svg").body


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "example.test"},
        {"Host": "127.0.0.1.example.test"},
        {"Origin": "http://example.test"},
        {"Origin": "null"},
        {"Origin": "http://127.0.0.1:1"},
        {"Sec_Fetch_Site": "cross-site", "Sec_Fetch_Dest": "image"},
    ],
)
def test_a_foreign_request_is_refused(server, headers):
    assert server.get("/diagram/flume.svg", **headers).status == 403


def test_its_own_origin_is_not(server):
    assert server.get("/files.json", Origin=server.address).status == 200
    assert server.get("/files.json", Host=f"localhost:{server.port}").status == 200


def test_an_oversized_request_is_refused(server):
    assert server.get("/formula?equation=" + "a" * 20_000).status == 414
    assert server.get("/", "POST", b"a" * 1000).status == 413
    assert server.get("/", "DELETE").status == 405


def test_a_request_that_never_ends_holds_up_no_other(server):
    with socket.create_connection(("127.0.0.1", server.port)) as stalled:
        stalled.sendall(b"GET / HTTP/1.1\r\nHost: 127.0")
        assert server.get("/diagram/weir.svg").status == 200


def test_nothing_outside_the_folder_is_read(server):
    outside = server.folder.parent / "secret.toml"
    (server.folder / "link.toml").symlink_to(outside)
    (server.folder / "heir.toml").write_text('extends = "../secret.toml"')
    (server.folder / "thief.toml").write_text(f'[[chapters]]\ntitle = "T"\ntext = "{outside.as_posix()}"')
    names = ["link.toml", "heir.toml", "..%2Fsecret.toml", quote(str(outside), safe=""), "..%2Fnone.toml"]
    paths = [
        *(f"/diagram/{name}.svg" for name in names),
        "/book.pdf?name=thief.toml",
        "/book.pdf?plates=../secret.toml",
    ]
    for path in paths:
        answer = server.get(path)
        assert answer.status == 400 and "is outside the folder that is served" in answer.text, path
    assert server.get("/static/..%2Fapp.py").status == 404 and "A secret" not in server.get("/").text
    for name in ("link", "heir", "thief"):
        (server.folder / f"{name}.toml").unlink()


def test_no_code_is_taken_from_the_folder_and_nothing_is_written_in_it(serving, tmp_path):
    (tmp_path / "numpy.py").write_text("open('ran', 'w')")
    with serving(tmp_path, "--port", "0") as own:
        assert [own.get(path).status for path in ("/diagram/weir.pdf", "/book.pdf?plates=weir")] == [200, 200]
    assert os.listdir(tmp_path) == ["numpy.py"]  # noqa: PTH208


def test_a_job_that_is_too_slow_is_cut_off_and_the_others_go_on(tmp_path):
    async def both():
        workers = Workers(tmp_path)
        async with workers.running():
            slow = workers.do(Lane("brief", 1, 0.05), Job("books.pdf", (BookAsk(),)))
            quick = workers.do(CHARTS, Job("charts.file", (ChartAsk("weir"), ".svg")))
            results = await asyncio.gather(slow, quick, return_exceptions=True)
            return *results, await workers.do(CHARTS, Job("charts.file", (ChartAsk("pitot"), ".pdf"))), workers

    slow, quick, later, workers = asyncio.run(both())
    assert isinstance(slow, InputError) and "was stopped" in str(slow)
    assert quick.data.startswith(b"<svg") and later.data.startswith(b"%PDF")
    assert all(each.process.returncode is not None for each in workers._all)


def test_a_busy_port_that_was_asked_for_gets_a_message(server, refusal):
    assert f"--port: {server.port} cannot be used (address already in use)" in refusal(f"serve --port {server.port}")


def test_the_usual_port_gives_way(serving, tmp_path):
    with serving(tmp_path) as first, serving(tmp_path) as second:
        assert second.port != first.port and f"port {USUAL_PORT} is in use" in second.said
        assert second.get("/files.json").status == 200


def test_ctrl_c_stops_it_quietly(serving, tmp_path):
    with serving(tmp_path, "--port", "0") as own:
        own.get("/files.json")
        own.process.send_signal(signal.SIGINT)
        assert own.process.wait(60) == 0


def test_a_folder_that_is_not_there(refusal):
    assert "nowhere: is not a folder" in refusal("serve nowhere")
