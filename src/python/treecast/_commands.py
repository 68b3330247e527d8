"""The program's commands."""
from __future__ import annotations

import json as _json
import os
from collections.abc import Callable
from contextlib import ExitStack
from typing import TYPE_CHECKING, Any, Literal

from . import _core
from ._calls import call_with
from ._core import InputError
from ._keywords import Keywords, Names, NetworkKeywords, Path, Settings, checked
from ._messages import warn, with_keywords
from ._network import Network, is_path
from ._results import Comparison, Inspection, Result, Sweep, Verification, result_from
from .lp import Model

if TYPE_CHECKING:
    from typing_extensions import Unpack


class _Outputs:
    """The files that a call is to write. Their paths are checked before the work begins."""

    def __init__(self, inputs: list[Any], **paths: Path | None) -> None:
        self._paths = {name: path for name, path in paths.items() if path is not None}
        taken = {os.path.realpath(os.fsencode(path)) for path in inputs if is_path(path)}
        for name, path in self._paths.items():
            if not is_path(path):
                raise InputError(f"{name} takes a path, not {path!r}")
            _core.check_writable(os.fsencode(path))
            if (real := os.path.realpath(os.fsencode(path))) in taken:
                raise InputError(f"{name}={path!r} would overwrite an input or another output")
            taken.add(real)

    def write(self, **contents: Callable[[], str]) -> None:
        """If one output fails, the others are still written before its error is raised."""
        with ExitStack() as pending:
            for name in self._paths.keys() & contents.keys():
                pending.callback(self._write_one, name, contents[name])

    def _write_one(self, name: str, content: Callable[[], str]) -> None:
        _core.write_file(os.fsencode(self._paths[name]), content())


def _inputs(network: Any, settings: Settings) -> list[Any]:
    return [network, settings.get("nodes"), settings.get("links")]


def _read(network: Any, settings: Settings) -> Network:
    return Network().read(network, {"limits_are_final": True, **settings}).tell(settings)


def _with_warnings(text: str, network: Network, more: list[str]) -> tuple[Any, list[str]]:
    """The JSON with the reader's warnings too, and those that have not been given yet."""
    data = _json.loads(text)
    new = [*map(with_keywords, data["warnings"]), *more]
    return {**data, "warnings": network.findings["warnings"] + new}, new


def solve(network: Any, *, method: str = "auto", start: Any = None, debug_solution: Any = None,
          explain: bool = False, json: Path | None = None, svg: Path | None = None,
          html: Path | None = None, csv: Path | None = None, geojson: Path | None = None,
          certificate: Path | None = None, **keywords: Unpack[Keywords]) -> Result:
    """Finds the cheapest tree from a source to the destinations, and proves it so.

    `network` is one of:

    - a NetworkX graph, whose attributes are read as a file's fields are;
    - an array of two or three coordinates for each radio, which go by their index; or a dictionary
      from nodes to coordinates;
    - a pandas table of nodes or of links, a pair of both, or a square table of costs;
    - the path of a file in any format that the program reads.

    The keywords are the flags of `treecast solve`, such as `source`, `destinations`, `max_hops`,
    `max_delay`, `min_reliability`, `cost_field`, `wireless` and `time_limit`. `json`, `svg`,
    `html`, `csv`, `geojson` and `certificate` are paths to write. `quiet=False` prints the log.

    `callback` gets a `Progress` for each better tree, and up to ten times a second otherwise. If it
    returns True, or on Ctrl-C, the search stops, and the result has the status "interrupted" and
    the best tree so far.

    Bad input raises a ValueError. A guess that could change the answer is a `TreecastWarning`.
    """
    settings = checked("solve", keywords, Keywords, method=method, explain=explain)
    outputs = _Outputs(_inputs(network, settings), json=json, svg=svg, html=html, csv=csv,
                       geojson=geojson, certificate=certificate)
    read = _read(network, settings)
    flaws = [flaw] if geojson is not None and (flaw := read.problem.geojson_warning()) else []
    for name, tree in [("start", start), ("debug_solution", debug_solution)]:
        if tree is not None:
            settings[name] = result_from(tree, read)
    settings["certify"] = certificate is not None

    call = call_with(settings, records=html is not None)
    text = call.run(lambda line: _core.solve(read.problem, settings, line)).to_json()
    is_certified = '"certified_bound": ' in text
    if certificate is not None and not is_certified:
        flaws.append("no certificate is written, since the run proved no optimum")
    data, new_warnings = _with_warnings(text, read, flaws)
    proof = {"certificate": Result(read, data).to_json} if is_certified else {}
    result = Result(read, {key: value for key, value in data.items() if "certifi" not in key})
    outputs.write(json=result.to_json, svg=result.to_svg, csv=result.to_csv,
                  geojson=result.to_geojson,
                  html=lambda: _core.to_html(read.problem, result_from(result, read), call.line),
                  **proof)
    warn(new_warnings, settings.get("strict", False))
    return result


def sweep(network: Any, *, over: Literal["delay", "reliability", "hops"] | None = None,
          until: float | None = None, method: str = "auto", json: Path | None = None,
          csv: Path | None = None, svg: Path | None = None, **keywords: Unpack[Keywords]) -> Sweep:
    """The exact curve of cost against the limit on delay, reliability or hops.

    `over` defaults to what the network has. A keyword such as `max_delay` gives the loosest point,
    and `until` the tightest. `time_limit` is for the whole sweep. All else is as in `solve`.
    """
    settings = checked("sweep", keywords, Keywords, over=over, until=until, method=method)
    outputs = _Outputs(_inputs(network, settings), json=json, csv=csv, svg=svg)
    read = _read(network, {**settings, "limits_are_final": False})
    loosest = None
    for kind, name in [("reliability", "min_reliability"), ("delay", "max_delay"),
                       ("hops", "max_hops")]:
        if name in settings and over not in (None, kind):
            raise InputError(f"two limits at once are not supported: {over} and {kind}")
        loosest = settings.get(name, loosest)
    text, summary, table, picture = call_with(settings).run(lambda line: _core.sweep(
        read.problem, settings, line, settings.get("over"), loosest, settings.get("until")))
    data, new_warnings = _with_warnings(text, read, [])
    outputs.write(json=lambda: _json.dumps(data), csv=lambda: table, svg=lambda: picture)
    warn(new_warnings, settings.get("strict", False))
    return Sweep(read, data, summary, picture)


def compare(network: Any, *, methods: Names | None = None, solvers: Names | None = None,
            export_method: str = "chain-flow", json: Path | None = None, csv: Path | None = None,
            **keywords: Unpack[Keywords]) -> Comparison:
    """Runs the named methods, or all that fit, each with its LP bound.

    `solvers` adds a row for each of "highs", "cbc", "glpsol" and "scip", which get the model of
    `export_method`. `time_limit` is for each run, and 10 s by default. All else is as in `solve`.
    """
    settings = checked("compare", keywords, Keywords, methods=methods, solvers=solvers,
                       export_method=export_method)
    settings.setdefault("time_limit", 10.0)
    outputs = _Outputs(_inputs(network, settings), json=json, csv=csv)
    read = _read(network, settings)
    text, summary, table = call_with(settings).run(
        lambda line: _core.compare(read.problem, settings, line, settings.get("methods", []),
                                   settings.get("solvers", []),
                                   settings.get("export_method", "chain-flow")))
    data, _ = _with_warnings(text, read, [])
    outputs.write(json=lambda: _json.dumps(data), csv=lambda: table)
    return Comparison(data, summary)


def verify(network: Any, result: Any, **keywords: Unpack[NetworkKeywords]) -> Verification:
    """Checks a result against its network, with code that the solver does not share.

    `result` is a `Result`, a dictionary with its keys, or the path of a result, a certificate or
    another solver's solution file. The keywords must state the problem as those of the solve did.
    """
    read = _read(network, checked("verify", keywords, NetworkKeywords))
    return Verification(*_core.verify(read.problem, result_from(result, read)))


def inspect(network: Any, **keywords: Unpack[NetworkKeywords]) -> Inspection:
    """Says how a network is read, and solves nothing. If it is refused, that is the `error`."""
    settings = checked("inspect", keywords, NetworkKeywords)
    read = Network().read(network, {"limits_are_final": True, **settings})
    data = dict(read.findings)
    for key in data.keys() & {"sources", "destinations", "optional_destinations"}:
        data[key] = list(map(read.node, data[key]))
    if data.get("source") is not None:
        data["source"] = read.node(data["source"])
    return Inspection(data, read.description + data.get("error", ""))


def export(network: Any, *, method: str = "chain-flow", on: Names | None = None,
           off: Names | None = None, **keywords: Unpack[NetworkKeywords]) -> Model:
    """A method's model with all its rows, for `treecast.lp`, `treecast.mip` or another solver."""
    settings = checked("export", keywords, NetworkKeywords, method=method, on=on, off=off)
    return Model._from_tuple(_core.export_model(_read(network, settings).problem, settings))
