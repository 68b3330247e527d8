"""The solver's warnings and errors, in Python's terms."""
import re
import sys
import warnings
from collections.abc import Iterable
from types import FrameType

from ._core import InputError
from ._keywords import Keywords


class TreecastWarning(UserWarning):
    """A guess that could change the answer. `strict=True` makes it an error."""


# Users' text is in quotes, and stays. A flag's value is what the next words cannot be.
_FLAG = re.compile(r"(?<!\w)'[^']*'|--([a-z-]+)"
                   r"(?: ('[^']*'|[\w./%=-]+(?:,[\w./%=-]+)*)(?=[ ,;]|$))?")
_WORDS_AFTER_A_FLAG = set("or and settles settle says states names is needs need gives takes take "
                          "adds has makes limits for".split())


def _as_keyword(found: re.Match[str]) -> str:
    name = (found[1] or "").replace("-", "_")
    if name not in Keywords.__annotations__:
        return found[0]
    if Keywords.__annotations__[name] is bool:
        return f"{name}=True" + found[0][len(name) + 2:]
    if not found[2] or found[2] in _WORDS_AFTER_A_FLAG:
        return f"{name}=..." + found[0][len(name) + 2:]
    is_literal = re.fullmatch(r"'.*'|[\d.]+", found[2])
    return f"{name}={found[2] if is_literal else repr(found[2])}"


def with_keywords(message: str) -> str:
    """Has `cost_field='length'` where the message has `--cost-field length`."""
    message = re.sub(r"(--([a-z-]+) [\w-]+ or) ([\w-]+ settles)", r"\1 --\2 \3", message)
    return _FLAG.sub(_as_keyword, message).replace("`treecast inspect`", "treecast.inspect")


def warn(messages: Iterable[str], strict: bool) -> None:
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for message in messages:
        if strict:
            raise InputError(message)
        warnings.warn(message, TreecastWarning, stacklevel=level)
