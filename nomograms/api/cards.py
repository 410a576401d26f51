"""The entries of a list of plates, and searching among them."""

from collections.abc import Sequence
from typing import NamedTuple

# The words of a question that tell nothing of its subject.
FILLERS = (
    "a", "an", "the", "i", "we", "my", "our", "it", "this", "is", "are", "do", "does", "will", "can", "should", "what",
    "which", "how", "much", "many", "need", "give", "get", "want", "find", "of", "for", "to", "in", "from", "through",
)  # fmt: skip


class Card(NamedTuple):
    """A template in the list of plates."""

    name: str
    title: str
    question: str = ""
    words: str = ""  # all by which it may be searched for
    plates: Sequence[tuple[str, str]] = ()  # the id and short name of each, if it makes several
    sort: str = "diagram"  # or "book" or "table"
    fault: str = ""


class Shelf(NamedTuple):
    id: str
    title: str
    cards: Sequence[Card]


def is_found(shelf: Shelf, card: Card, search: str) -> bool:
    """Every word must stand in the card or in its chapter's title. `plates.js` does the same as one types."""
    words = f"{card.words} {shelf.title}".lower()
    return all(word in words for word in search.lower().replace("?", " ").split() if word not in FILLERS)
