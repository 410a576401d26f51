"""Naming the marks of a box, so that `verify` can find them in the finished PDF."""

from nomograms.drawing.marks import Box, Group, changed, ungrouped
from nomograms.records import made


def tagged(box: Box, tag: str) -> Box:
    """With `tag` on all its words that have none."""
    return _wrapped(box, tag, "")


def wholly_tagged(box: Box, tag: str) -> Box:
    """With `tag` on its words, lines and fills alike."""
    return box._replace(marks=[changed(mark, by, tag) for mark, by, _ in ungrouped(box.marks)])


def scoped(box: Box, scope: str) -> Box:
    """With `scope` before every tag, which keeps apart the figures and tables that share a page."""
    return _wrapped(box, "", scope)


def _wrapped(box: Box, tag: str, scope: str) -> Box:
    width, above, below, marks = box
    return made(Box, (width, above, below, [made(Group, (0, marks, tag, scope))] if marks else []))
