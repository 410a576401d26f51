"""Each case is a script of its own, with no guard, for the tests' own process has threads and is never forked."""

import multiprocessing
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import nomograms
from nomograms.cores.board import Board

ROOT = Path(__file__).parents[2]
METHODS = ["spawn", *(["fork"] if sys.platform == "linux" else [])]
needs_proc = pytest.mark.skipif(sys.platform != "linux", reason="it finds processes in /proc")
START = """
import multiprocessing, sys
from nomograms.cores import sharing
multiprocessing.set_start_method(sys.argv[1])
sharing.WORTH_A_PROCESS.update(fork=1, spawn=1)
"""
PIECES = """
import os, pathlib, time
from nomograms.cautions import caution
from nomograms.errors import InputError

def square(number):
    '''The first waits until the last has been begun, which only another process can do.'''
    pathlib.Path(f"begun-{number}").touch()
    while number == 0 and not pathlib.Path("begun-5").exists():
        time.sleep(0.01)
    caution(f"of {number}")
    return number**2, os.getpid()

def faulty(number):
    square(number)
    if number in (3, 5):
        raise InputError(f"{number} is bad")
"""
BOOK = """
title = "Ours"
font = "own.ttf"
[[chapters]]
title = "Charts"
diagrams = ["pipe-12in", "own.toml", "pump-alignment", "moody", "coffin-main-2", "weir"]
"""
OWN = 'extends = "pipe-6in"\ntitle = "Main ☂"\n'


def run(script, *arguments):
    Path("script.py").write_text(START + script, "utf-8")
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    ran = subprocess.run(
        [sys.executable, "script.py", *arguments], capture_output=True, text=True, timeout=120, env=environment
    )
    assert (ran.returncode, ran.stderr) == (0, "")
    return ran.stdout.splitlines()


@pytest.fixture
def own_book(write):
    from nomograms.drawing.fonts import text_faces

    Path("own.ttf").write_bytes(text_faces()["roman"].path.with_name("DejaVuSans.ttf").read_bytes())
    write("own.toml", OWN)
    return write("book.toml", BOOK)


@pytest.mark.parametrize("method", METHODS)
def test_work_is_shared_and_its_cautions_come_in_order(write, method):
    write("pieces.py", PIECES)
    script = """
from nomograms.cautions import gathering
import pieces
with gathering() as cautions, sharing.shared_out(pieces.square, range(6), 2) as result:
    squares, processes = zip(*map(result, range(6)))
print(squares, len(set(processes)), ",".join(cautions), multiprocessing.active_children())
"""
    assert run(script, method) == ["(0, 1, 4, 9, 16, 25) 2 of 0,of 1,of 2,of 3,of 4,of 5 []"]


@pytest.mark.parametrize("method", METHODS)
def test_the_first_fault_is_told_whoever_meets_it(write, method):
    write("pieces.py", PIECES)
    script = """
import pieces
try:
    with sharing.shared_out(pieces.faulty, range(6), 3) as result:
        list(map(result, range(6)))
except pieces.InputError as fault:
    print(fault, multiprocessing.active_children())
"""
    assert run(script, method) == ["3 is bad []"]


@pytest.mark.parametrize("method", METHODS)
def test_a_piece_that_is_kept_is_done_here_and_only_here(write, method):
    """The other process is held up by piece 0 until this one has begun piece 5."""
    write("pieces.py", PIECES)
    script = """
import os, pathlib, pieces
with sharing.shared_out(pieces.square, range(6), 2) as result:
    while not pathlib.Path("begun-0").exists():
        pass
    print(result.keep(0), result.keep(1), result.keep(5))
    print([process == os.getpid() for _, process in map(result, (5, 0, 1))])
"""
    assert run(script, method) == ["False True True", "[True, False, True]"]


def test_pieces_that_are_put_off_are_claimed_last_and_none_is_claimed_twice():
    board = Board(multiprocessing.get_context(), 6)
    claims = board.claims()
    assert next(claims) == 0 and board.claim(3) and not board.claim(0)
    board.put_off(1)
    board.put_off(4)
    assert list(claims) == [2, 5, 1, 4] and not list(board.claims())


def test_work_that_cannot_be_sent_is_done_here(write):
    script = """
with sharing.shared_out(lambda number: -number, range(4), 2) as result:
    print(*map(result, range(4)))
"""
    assert run(script, "spawn") == ["0 -1 -2 -3"]


# This process sets the chapters only when another has had time to paint every plate.
WAITING = """
import nomograms
from concurrent.futures import wait
from nomograms.cores.pool import Pool
start = Pool.start
def start_and_wait(pool):
    start(pool)
    print(len({key for task in wait(pool.tasks).done for key, done in task.result().items() if done}))
Pool.start = start_and_wait
made = nomograms.book("book.toml", booklet=True)
"""


@pytest.mark.parametrize("method", METHODS)
def test_a_book_has_the_same_bytes_from_other_processes(own_book, method):
    assert run(WAITING + 'made.save("many.pdf", jobs=3)', method) == ["6"]
    assert Path("many.pdf").read_bytes() == nomograms.book(own_book, booklet=True).save("one.pdf").read_bytes()


@pytest.mark.parametrize("method", METHODS)
def test_plates_that_other_processes_build_have_the_same_bytes_and_warnings(own_book, write, cli, method):
    """The command starts them before it has built any. One plate has its own font, and a doubtful value."""
    write("own.toml", OWN.replace("pipe-6in", "pipe-hazen-williams") + 'font = "own.ttf"\ngiven = { C = 190 }\n')
    write("book.toml", BOOK.replace('font = "own.ttf"', ""))
    Path("temporary").mkdir()
    script = """
import contextlib, os
from nomograms.cli import run
os.environ["TMPDIR"] = os.path.abspath("temporary")
with contextlib.redirect_stderr(sys.stdout):
    run("book book.toml -o many.pdf --jobs 2".split())
"""
    painted, *told, _ = run(WAITING + script, method)
    alone = cli("book book.toml -o one.pdf --jobs 1")
    assert (painted, told) == ("6", alone.err.splitlines()) and "190" in alone.err
    assert Path("many.pdf").read_bytes() == Path("one.pdf").read_bytes()
    assert not list(Path("temporary").glob("nomograms*"))


def test_a_faulty_plate_is_refused_alike_with_any_number_of_jobs(own_book, write, refusal):
    write("own.toml", OWN + 'examples = [{ length = "5 ft", discharge = "1 gpm" }]')
    script = """
import contextlib
from nomograms.cli import run
with contextlib.redirect_stderr(sys.stdout):
    print(run("book book.toml --jobs 2".split()), multiprocessing.active_children())
"""
    told = refusal("book book.toml --jobs 1")
    assert run(script, METHODS[-1]) == [told.strip(), "2 []"] and "own.toml: examples[1]" in told
    with pytest.raises(nomograms.InputError, match="off the chart"):
        nomograms.book(own_book)


def test_a_spawned_process_does_not_print_a_file_that_has_changed_since(own_book):
    expected = nomograms.book(own_book, booklet=True).save("one.pdf").read_bytes()
    script = 'open("own.toml", "a").write("subtitle = \'Later\'")\nmade.save("many.pdf", jobs=2)'
    assert run(WAITING + script, "spawn") == ["0"]
    assert Path("many.pdf").read_bytes() == expected


@pytest.mark.parametrize("method", METHODS)
def test_verify_says_the_same_from_other_processes(own_book, cli, method):
    script = WAITING + 'from nomograms.cli import run\nrun("verify book.toml --jobs 2".split())'
    assert run(script, method) == ["6", "6", *cli("verify book.toml --jobs 1").out.splitlines()]


@pytest.mark.parametrize("command", ["book", "verify"])
def test_a_number_of_jobs_is_at_least_one(refusal, command):
    assert "jobs: '0' is not a number of cores" in refusal(f"{command} field --jobs 0")


def living_in_group(group):
    found = []
    for file in Path("/proc").glob("[0-9]*/stat"):
        try:
            state, _, own_group = file.read_text().rpartition(")")[2].split()[:3]
        except OSError:
            continue
        if int(own_group) == group and state != "Z":
            found.append(int(file.parent.name))
    return found


def until(holds):
    for _ in range(3000):
        if holds():
            return
        time.sleep(0.02)
    pytest.fail("it never came about")


@needs_proc
@pytest.mark.parametrize(
    ("stop", "status", "message"),
    [
        (lambda parent, worker: os.killpg(parent, signal.SIGINT), 130, ""),
        (lambda parent, worker: os.kill(parent, signal.SIGTERM), 143, ""),
        (lambda parent, worker: os.kill(parent, signal.SIGKILL), -signal.SIGKILL, ""),
        (lambda parent, worker: os.kill(worker, signal.SIGKILL), 2, "try again with --jobs 1"),
    ],
    ids=["Ctrl-C", "terminated", "killed", "a dead worker"],
)
def test_a_book_that_is_stopped_leaves_no_process_and_the_old_file(write, stop, status, message):
    write("old.pdf", "the old one")
    process = subprocess.Popen(
        [sys.executable, "-m", "nomograms", "book", "--jobs", "3", "-o", "old.pdf"],
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        env=os.environ | {"PYTHONPATH": str(ROOT)},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a job in the background ignores it
    )
    until(lambda: len(living_in_group(process.pid)) == 3)
    stop(process.pid, max(set(living_in_group(process.pid)) - {process.pid}))
    _, told = process.communicate(timeout=60)
    until(lambda: not living_in_group(process.pid))
    assert process.returncode == status and message in told and told.count("\n") <= bool(message)
    assert [(path.name, path.read_text()) for path in Path().iterdir()] == [("old.pdf", "the old one")]
