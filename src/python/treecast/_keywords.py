"""The program's flags as keywords: their types, and their way to the solver."""
import csv
import difflib
import math
import numbers
import operator
import os
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any, Literal, TypedDict

from ._calls import Callback
from ._core import InputError

Settings = dict[str, Any]
Path = str | os.PathLike[str]
# A string is a list with commas, as on the command line.
Names = str | Iterable[str]
Pairs = str | Mapping[str, str]


class NetworkKeywords(TypedDict, total=False):
    source: Hashable
    sources: Iterable[Hashable]
    destinations: Iterable[Hashable]
    terminals: Iterable[Hashable]
    names: Literal["id", "label"]
    leaf_destinations: bool
    wireless: bool
    kappa: float
    max_range: float
    min_reliability: float
    max_delay: float
    max_hops: int
    cost_field: str
    delay_field: str
    reliability_field: str
    nodes: Any
    links: Any
    power_levels: str | Iterable[float | str]
    sensitivity: float
    tx_power: float
    path_loss: float
    reference_distance: float
    input_format: str
    node_field: Pairs
    link_field: Pairs
    ignore_field: Names
    columns: Names
    field_unit: Pairs
    units: Names
    decimal_mark: Literal["point", "comma"]
    direction: Literal["one-way", "two-way"]
    link_ends: Literal["id", "label", "from-0", "from-1"]
    hash: Literal["name", "comment"]
    zero: Literal["no-link", "free-link"]
    sheets: Names
    snap: float
    crossings: Literal["apart", "join"]
    service_cost: float
    service_delay: float
    strict: bool


class SearchKeywords(TypedDict, total=False):
    time_limit: float
    node_limit: int
    memory_limit: float
    gap: float
    relax: bool
    threads: int
    seed: int
    node_order: Literal["depth-first", "best-bound"]
    set: str | Mapping[str, float]
    on: Names
    off: Names
    quiet: bool
    callback: Callback


class Keywords(NetworkKeywords, SearchKeywords, total=False):
    pass


def items_of(value: Any) -> list[Any]:
    if isinstance(value, str):
        return [item.strip() for item in next(csv.reader([value], skipinitialspace=True), [])]
    return list(value)


def to_number(value: Any) -> float:
    if isinstance(value, bool) or math.isnan(number := float(value)):
        raise ValueError
    return number


def _to_amount(value: Any) -> float:
    if (number := to_number(value)) < 0:
        raise ValueError
    return number


def _to_decibels(value: Any) -> float:
    if abs(number := to_number(value)) > 500:
        raise ValueError
    return number


def _count_below(limit: int) -> Callable[[Any], int]:
    def to_count(value: Any) -> int:
        is_whole = isinstance(value, str) or (isinstance(value, float) and value.is_integer())
        count = int(value) if is_whole else operator.index(value)
        if isinstance(value, bool) or not 0 <= count < limit:
            raise ValueError
        return count
    return to_count


def _to_switch(value: Any) -> bool:
    if value not in (True, False):
        raise ValueError
    return bool(value)


def _to_text(value: Any) -> str:
    if not isinstance(value, (str, numbers.Real)):
        raise ValueError
    return str(value)


def _to_texts(value: Any) -> list[str]:
    return [_to_text(item) for item in items_of(value)]


def _pairs_of(convert: Callable[[Any], Any]) -> Callable[[Any], dict[str, Any]]:
    def to_pairs(value: Any) -> dict[str, Any]:
        if isinstance(value, str):
            value = [item.split("=", 1) for item in items_of(value)]
        return {_to_text(key).strip(): convert(item) for key, item in dict(value).items()}
    return to_pairs


# What a value must be, how to convert it, and the keywords that take such a value.
_KINDS: list[tuple[str, Callable[[Any], Any], str]] = [
    ("a number of at least 0", _to_amount,
     "kappa max_range min_reliability max_delay reference_distance snap service_cost service_delay "
     "time_limit memory_limit gap until"),
    ("a number of decibels", _to_decibels, "sensitivity tx_power path_loss"),
    ("a whole number of at least 0", _count_below(2**31), "max_hops threads"),
    ("a whole number of at least 0", _count_below(2**63), "node_limit seed"),
    ("True or False", _to_switch, "leaf_destinations wireless relax strict quiet explain"),
    ("a name", _to_text,
     "cost_field delay_field reliability_field input_format method export_method"),
    ("a list", _to_texts, "power_levels ignore_field columns units sheets on off methods solvers"),
    ("a dictionary of names", _pairs_of(_to_text), "node_field link_field field_unit"),
    ("a dictionary of numbers", _pairs_of(to_number), "set"),
]
_CONVERTERS = {name: (wanted, convert)
               for wanted, convert, names in _KINDS for name in names.split()}

# Each word with the value of its C++ enum, bool or char.
_CHOICES = {
    "names": {"id": 0, "label": 1},
    "decimal_mark": {"point": ord("."), "comma": ord(",")},
    "direction": {"one-way": 1, "two-way": 0},
    "link_ends": {"id": 0, "label": 1, "from-0": 2, "from-1": 3},
    "hash": {"name": 0, "comment": 1},
    "zero": {"no-link": 0, "free-link": 1},
    "crossings": {"apart": 0, "join": 1},
    "node_order": {"depth-first": 0, "best-bound": 1},
    "over": {"reliability": 1, "delay": 2, "hops": 3},
}


def _converted(name: str, value: Any) -> Any:
    if name in _CHOICES:
        if not isinstance(value, str) or value not in _CHOICES[name]:
            words = " or ".join(map(repr, _CHOICES[name]))
            raise InputError(f"{name} takes {words}, not {value!r}")
        return _CHOICES[name][value]
    if name not in _CONVERTERS:
        return value
    wanted, convert = _CONVERTERS[name]
    try:
        return convert(value)
    except (TypeError, ValueError, OverflowError, csv.Error):
        raise InputError(f"{name} takes {wanted}, not {value!r}") from None


def checked(function: str, given: Mapping[str, Any], known: type, **own: Any) -> Settings:
    """The keywords in their plainest form. One that is None counts as not given.

    `given` may have the keys of the TypedDict `known`; `own` are the function's named arguments.
    """
    for name in given:
        if name not in known.__annotations__:
            near = (["cost_field"] if name == "weight" else
                    difflib.get_close_matches(name, [*known.__annotations__, *own], 1))
            raise TypeError(f"{function}() got an unexpected keyword argument {name!r}"
                            + (f"; did you mean {near[0]!r}?" if near else ""))
    return {name: _converted(name, value) for name, value in {**given, **own}.items()
            if value is not None}
