"""Speed and peak memory of whole, cold commands."""

import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil

BASELINE = Path(__file__).resolve().with_name("baseline.py")
NOMOGRAMS = ("-m", "nomograms")
RUNS = 3
BETWEEN_SAMPLES = 0.02  # seconds


def cold(*arguments: object, runs: int = RUNS) -> float:
    """The median seconds of `python ARGUMENTS`."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        subprocess.run([sys.executable, *map(str, arguments)], check=True, capture_output=True)
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def peak(*arguments: object) -> float:
    """The most MB that all its processes hold at once. What they share is counted for each. Sampling slows the run."""
    command = psutil.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    most = 0
    while command.poll() is None:
        with suppress(psutil.NoSuchProcess):
            most = max(most, sum(each.memory_info().rss for each in (command, *command.children(recursive=True))))
        time.sleep(BETWEEN_SAMPLES)
    return most / 1e6


def book() -> None:
    from nomograms.binding.outline import outline_of
    from nomograms.binding.spec import read_book

    for name in ("coffin-1897", "handbook"):
        plates = sum(len(run.ids) for run in outline_of(read_book(name), None, {}, (), False).runs)
        command = (*NOMOGRAMS, "book", name, "-o", "book.pdf")
        # In turns, since the speed of a shared machine drifts.
        turns = [
            (cold(*command), cold(*command, "--jobs", 1), cold(BASELINE, plates, "baseline.pdf", runs=1))
            for _ in range(RUNS)
        ]
        ours, alone, theirs = map(statistics.median, zip(*turns, strict=True))
        ratios = ", ".join(f"{baseline / own:.1f}" for own, _, baseline in turns)
        print(
            f"{name}: {plates} plates in {ours:.2f} s and {peak(*command):.0f} MB, or {alone:.2f} s on one core; "
            f"plain matplotlib {theirs:.1f} s; ratio {theirs / ours:.1f} (by turns {ratios})"
        )


def growth() -> None:
    """No two plates are alike."""
    for count in (50, 150, 500):
        sizes = ", ".join(f'"{4 + 32 * step / count:.3f} in"' for step in range(count))
        Path("many.toml").write_text(f'extends = "pipe-each"\nfor_each = {{ diameter = [{sizes}] }}\n', "utf-8")
        Path("book.toml").write_text('[[chapters]]\ntitle = "Pipes"\ndiagrams = ["many.toml"]\n', "utf-8")
        command = (*NOMOGRAMS, "book", "book.toml", "-o", "book.pdf")
        seconds = cold(*command, runs=1)
        print(f"{count} plates: {seconds:.1f} s, {1000 * seconds / count:.0f} ms each, {peak(*command):.0f} MB")


def commands() -> None:
    for words in (
        "solve pipe diameter=12in length=12000ft discharge=1000gpm",
        *(f"diagram pipe-12in -o sheet.{ending}" for ending in ("pdf", "svg", "png")),
        "diagram weir-alignment -o sheet.pdf",
    ):
        print(f"{words}: {cold(*NOMOGRAMS, *words.split(), runs=5):.2f} s")


def nomograms_warm() -> None:
    """From the file to the bytes of a letter sheet, in a process that has already drawn one."""
    import nomograms
    from nomograms.kinds.alignment.design import forget_designs

    ids = ("fagan", "parallel-resistors", "chlorine-feed", "quadratic", "weir-alignment", "sun-altitude")
    for name in (*ids, "pump-alignment", "pipe-colebrook-alignment", "trapezoid-manning-alignment"):
        times = []
        for _ in range(4):
            forget_designs()
            start = time.perf_counter()
            nomograms.diagram(name).save("warm.pdf")
            times.append(time.perf_counter() - start)
        print(f"{name}, warm: {statistics.median(times[1:]):.2f} s")


def page() -> None:
    import benchmark_page

    benchmark_page.page()


def mains() -> None:
    """A square grid, fed at one corner, with a draft at every node."""
    import scipy.sparse.linalg  # noqa: F401 - so that its import is not timed with the first grid
    import wntr

    import nomograms

    for side in (23, 40, 71):
        chance = random.Random(side)
        joins = [((i, j), (i + a, j + b)) for i in range(side) for j in range(side) for a, b in ((0, 1), (1, 0))]
        pipes = [
            (
                f"p{n}",
                "n{}_{}".format(*start),
                "n{}_{}".format(*end),
                chance.randint(100, 300),
                chance.choice((200, 300, 400)),
            )
            for n, (start, end) in enumerate(pair for pair in joins if max(pair[1]) < side)
        ]
        rows = "".join(",".join(map(str, pipe)) + ",120\n" for pipe in pipes)
        Path("grid.csv").write_text("name,from,to,length (m),diameter (mm),C\n" + rows, "utf-8")
        drafts = {end: 200 / side**2 for _, _, end, _, _ in pipes}
        start = time.perf_counter()
        head = nomograms.mains("grid.csv", "n0_0", drafts).value("head", "m")
        ours = time.perf_counter() - start
        whole = cold(*NOMOGRAMS, "mains", "grid.csv", "--source", "n0_0", "--draft", f"{pipes[-1][2]}=200", "--json")

        model = wntr.network.WaterNetworkModel()
        model.add_reservoir("n0_0", base_head=1000)
        for node, draft in drafts.items():
            model.add_junction(node, base_demand=draft / 1000)
        for name, one, other, length, diameter in pipes:
            model.add_pipe(name, one, other, length, diameter / 1000, 120)
        start = time.perf_counter()
        theirs = 1000 - wntr.sim.EpanetSimulator(model).run_sim("grid").node["head"].min(axis=None)
        through_wntr = time.perf_counter() - start
        start = time.perf_counter()
        wntr.epanet.toolkit.runepanet("grid.inp")
        print(
            f"{len(pipes)} pipes: read and solved in {ours:.2f} s (cold command {whole:.2f} s); EPANET "
            f"{time.perf_counter() - start:.2f} s ({through_wntr:.2f} s through wntr); "
            f"head {head:.3f} m and {theirs:.3f} m"
        )


if __name__ == "__main__":
    parts = {each.__name__: each for each in (book, growth, commands, nomograms_warm, page, mains)}
    if unknown := set(sys.argv[1:]) - set(parts):
        sys.exit(f"unknown part {unknown.pop()}; use any of {', '.join(parts)}")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for part in sys.argv[1:] or parts:
            parts[part]()
