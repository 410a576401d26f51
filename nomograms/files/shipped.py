"""Where the built-in templates are: inside the installed package, or beside it in a checkout."""

import os
from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent
TEMPLATES = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent / "templates"
_INSIDE = f"{TEMPLATES}{os.sep}"


@cache
def shipped(folder: str) -> dict[str, Path]:
    """The TOML templates in one folder, by name."""
    return {path.stem: path for path in sorted((TEMPLATES / folder).glob("*.toml"), key=lambda path: path.stem)}


def is_among_templates(path: Path) -> bool:
    return os.fspath(path).startswith(_INSIDE) and ".." not in path.parts


def names_a_file(name: str | os.PathLike[str]) -> bool:
    """Whether `name` is meant as a user's file, and not as the name of something built in."""
    return not isinstance(name, str) or name.lower().endswith(".toml") or "/" in name or "\\" in name
