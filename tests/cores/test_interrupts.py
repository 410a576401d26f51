"""Ctrl-C is not lost inside a library."""

import signal
from contextlib import suppress

import pytest

from nomograms.drawing import fonts


@pytest.fixture
def ctrl_c():
    before = signal.signal(signal.SIGINT, signal.default_int_handler)  # a job in the background ignores it
    yield lambda: signal.raise_signal(signal.SIGINT)
    signal.signal(signal.SIGINT, before)


def test_ctrl_c_while_a_font_is_read(monkeypatch, ctrl_c):
    def reader_that_catches_all(name, path, **options):
        with suppress(BaseException):
            ctrl_c()

    monkeypatch.setattr(fonts, "TTFont", reader_that_catches_all)
    with pytest.raises(KeyboardInterrupt):
        _ = fonts.Face("any", "any.ttf").truetype
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
