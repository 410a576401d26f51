"""How soon the chart follows a change on the page, in Chromium: from the event to the frame that shows it."""

import re
import shutil
import statistics
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from playwright.sync_api import Page, sync_playwright

CHANGES = 5
COEFFICIENTS = {  # a field of each diagram, and a value near which it is changed
    "pipe-hazen-williams": ("C", 120),
    "pipe-12in": ("age", 10),
    "weir": ("crest_width", 2),
    "sewer-manning": ("n", 0.012),
    "pipe-alignment": ("age", 10),
    "pipe-hazen-williams-alignment": ("length", 900),
    "gutter": ("n", 0.015),
    "culvert-outlet": ("ke", 0.4),
    "pipe-colebrook-alignment": ("temperature", 60),
}
WITHOUT_COEFFICIENTS = ("trapezoid-manning-alignment",)  # the heaviest; it is switched to grey and back instead
TIMED = """async ([selector, value]) => {
  const target = document.querySelector(selector), start = performance.now();
  const drawn = new Promise((done) => new MutationObserver(done).observe(window.drawing, { childList: true }));
  if (value) target.dispatchEvent(new Event("input", { bubbles: Boolean((target.value = value)) }));
  else if (target.type === "checkbox") target.click();
  else target.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowUp", bubbles: true }));
  await drawn;
  await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  return performance.now() - start;
}"""


@contextmanager
def opened() -> Iterator[Page]:
    """A page of a server of its own."""
    command = [sys.executable, "-m", "nomograms", "serve", "--no-open", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server, sync_playwright() as playwright:
        try:
            address = re.search(r"http://[^;]+", server.stdout.readline())[0]
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
            yield browser.new_page(base_url=address, viewport={"width": 1280, "height": 1010})
        finally:
            server.terminate()


def page() -> None:
    with opened() as tab:
        for name, (field, value) in COEFFICIENTS.items():
            tab.goto(f"/diagram/{name}")
            values = [f"{value * (1 + step / 50):.4g}" for step in range(CHANGES)]
            typed = statistics.median(tab.evaluate(TIMED, [f"[id='set.{field}']", each]) for each in values)
            moved = statistics.median(tab.evaluate(TIMED, [".grip", ""]) for _ in values)
            print(f"{name}: {typed:.0f} ms after a coefficient is typed, {moved:.0f} ms after the example is moved")
        for name in WITHOUT_COEFFICIENTS:
            tab.goto(f"/diagram/{name}")
            switched = statistics.median(tab.evaluate(TIMED, ["#grey", ""]) for _ in range(CHANGES))
            moved = statistics.median(tab.evaluate(TIMED, [".grip", ""]) for _ in range(CHANGES))
            print(f"{name}: {switched:.0f} ms after grey is switched, {moved:.0f} ms after the example is moved")
