"""Naming the marks of a box, so that `verify` can find them in the finished PDF."""

from collections.abc import Callable

from nomograms.drawing.marks import Box, Fills, Group, Lines, Link, Mark, Text, with_offsets

SCOPE_ENDS = ":"  # as in `figure-1:curve.0.3`


def tagged(box: Box, tag: str) -> Box:
    """With `tag` on all its words that have none."""
    return _retagged(box, lambda mark: mark.tag or tag if isinstance(mark, Text) else mark.tag)


def wholly_tagged(box: Box, tag: str) -> Box:
    """With `tag` on its words, lines and fills alike."""
    return _retagged(box, lambda mark: tag)


def scoped(box: Box, scope: str) -> Box:
    """With `scope` before every tag, which keeps apart the figures and tables that share a page."""
    return _retagged(box, lambda mark: scope + SCOPE_ENDS + mark.tag)


def _retagged(box: Box, tag_for: Callable[[Text | Lines | Fills], str]) -> Box:
    marks: list[Mark] = []
    for mark, by in with_offsets(box.marks):
        if isinstance(mark, Text):
            marks.append(mark.changed(by, tag_for(mark)))
        else:
            own = mark if isinstance(mark, Link) or mark.tag == tag_for(mark) else mark._replace(tag=tag_for(mark))
            marks.append(Group(by, [own]) if by else own)
    return Box(box.width, box.above, box.below, marks)
