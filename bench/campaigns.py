"""What is measured: each campaign's instances, solvers and time limit."""
import os
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from instances import Instance, drawn, listed_in

ROOT = Path(__file__).resolve().parent.parent
SHARED = Path(os.environ.get("BENCH_DATA", ROOT.parent / "shared")).resolve()
GENERAL_SOLVERS = ["highs", "scip", "cbc", "glpsol"]
# The campaigns whose figures docs/benchmarks.md has.
PUBLISHED = ("field-|highs-|drawn-|all-|switches-|threads-|steiner|netlib|fresh-mesh|huge-power|"
             "large|time-limit")


@dataclass(frozen=True)
class Campaign:
    instances: list[Instance]
    solvers: list[str]
    seconds: float


@cache
def known_instances() -> list[Instance]:
    return [one for table in sorted(SHARED.glob("*/optima.csv")) for one in listed_in(table)]


def shared(pattern: str) -> list[Instance]:
    return [one for one in known_instances() if re.search(pattern, str(one.path))]


def field(group: str) -> list[Instance]:
    """Networks like those that users bring, each with the flags that set its limit."""
    table = SHARED / "field/cases.csv"
    return [one for one in (listed_in(table) if table.exists() else []) if one.group == group]


def without(switches: str) -> list[str]:
    return ["treecast"] + [f"treecast+off={name}" for name in switches.split()]


@cache
def campaigns() -> dict[str, Campaign]:
    """A solver is a peer, or treecast with flags: `treecast+threads=2` adds `--threads 2`.

    `first-release` is a build of commit ff6977e, and takes flags too.
    """
    steiner = ["treecast", "scipstp", "first-release", "treecast+on=several-roots"]
    two = ["treecast+threads=2"]
    motes = SHARED / "data/sensors/intel_lab_motes.txt"
    lab = [Instance("intel-lab", motes, lower=531.5, upper=531.5)] if motes.exists() else []
    growth = {f"growth-{n}{suffix}":
              Campaign(drawn(f"power-{n}{suffix}", f"power -n {n} -m {m}", 5), two, 20)
              for n in [50, 100, 150, 200] for m, suffix in [(10, ""), (25, "-25")]}
    power = shared("mpm-n[35]0-")
    reliability = shared("pmeb-n[23]0-")
    delay = shared(r"dcst-(b1[3-8]|c\d\d)")
    limits = ["treecast+threads=2", "first-release+threads=2"]
    everyone = ["treecast", *GENERAL_SOLVERS]
    return {
        "drawn-power": Campaign(drawn("power-20", "power -n 20", 3)
                                + drawn("power-40", "power -n 40 -m 20", 3), everyone, 10),
        "drawn-reliability": Campaign(
            drawn("reliability-20", "reliability -n 20 --alpha 0.6", 3)
            + drawn("reliability-30", "reliability -n 30 --alpha 0.6", 3), everyone, 10),
        "drawn-delay": Campaign(drawn("delay-200", "delay -n 200 --edges 500 -m 30", 3)
                                + drawn("streets-400", "streets -n 400", 3), everyone, 10),
        **{f"field-{group}": Campaign(field(group), limits, 60)
           for group in ["hops-wireless", "reliability", "streets", "hops-wired"]},
        **{f"field-{group}": Campaign(field(group), ["treecast", "scipstp"], 20)
           for group in ["pace-1", "pace-2", "vienna", "prizes-rooted", "prizes-unrooted"]},
        **{f"field-{group}": Campaign(field(group), limits, 20)
           for group in ["broadcast-100", "multicast-25"]},
        **{f"highs-{group}": Campaign(field(group), ["treecast", "highs"], 20)
           for group in ["broadcast-100", "multicast-25", "hops-wireless", "reliability", "streets",
                         "hops-wired"]},
        "field-broadcast-250": Campaign(field("broadcast-250"), two, 60),
        "field-wireless-large": Campaign(field("wireless-large"), two, 20),
        "fresh-power": Campaign(drawn("power-100", "power -n 100", 4)
                                + drawn("power-200-25", "power -n 200 -m 25", 3), two, 20),
        "huge-power": Campaign(drawn("power-5000", "power -n 5000", 1)
                               + drawn("power-20000", "power -n 20000", 1, "--max-range 250"),
                               two, 30),
        "early-trees": Campaign(field("vienna"), ["treecast"], 10),
        "fresh-limits": Campaign(
            drawn("power-50-hops-8", "power -n 50", 3, "--max-hops 8")
            + drawn("power-50-hops-12", "power -n 50", 3, "--max-hops 12")
            + drawn("reliability-75", "reliability -n 75 --alpha 0.5", 3)
            + drawn("streets-900", "streets -n 900 --slack 0.15", 3), limits, 20),
        **{f"fresh-mesh-{alpha}": Campaign(drawn(f"mesh-{alpha}", f"mesh --alpha 0.{alpha}", 10),
                                           two, 20) for alpha in [80, 90]},
        "fresh-streets": Campaign(drawn("streets-1600", "streets -n 1600 --slack 0.1", 4),
                                  [*two, "treecast+threads=2+off=estimates"], 30),
        "power": Campaign(power, ["treecast", "highs"], 20),
        "reliability": Campaign(reliability, ["treecast", "highs"], 20),
        "delay": Campaign(delay, ["treecast", "highs", "highs-mtz"], 20),
        "cbc-glpk": Campaign(power + reliability + delay, ["treecast", "cbc", "glpsol"], 1),
        "steiner": Campaign(shared("steinlib/[BCD]/"), steiner, 20),
        "steiner-e": Campaign(shared("steinlib/E/"), steiner, 20),
        "pace": Campaign(shared("pace2018/"), steiner + ["treecast+off=subset-search"], 5),
        "netlib": Campaign(shared("netlib/"), ["treecast", "highs-simplex", "clp"], 60),
        "miplib": Campaign(shared(r"/(p0033|p0201|lseu|stein27|flugpl|enigma|misc03)\."),
                           ["treecast"], 10),
        "all-power": Campaign(shared("mpm/") + lab, two, 60),
        "all-reliability": Campaign(shared("pmeb/"), two, 60),
        "all-delay": Campaign(shared("dcst/"), two, 60),
        "threads-power": Campaign(shared("mpm-n100-m(50-1|99-3)"), ["treecast", *two], 60),
        "threads-deadline": Campaign(shared("pmeb-n100-a60-3|dcst-d(08-...|10-ran)-50"),
                                     ["treecast", *two], 60),
        **growth,
        "heuristic": Campaign(shared("reference/"), ["treecast+method=heuristic"], 60),
        "large": Campaign(drawn("power-2000", "power -n 2000", 1)
                          + drawn("graph-100000", "graph -n 25000 --edges 100000 -m 2500", 1)
                          + drawn("delay-100000", "delay -n 25000 --edges 100000 -m 2500", 1),
                          ["treecast+method=heuristic+threads=2"], 60),
        "time-limit": Campaign(drawn("power-400", "power -n 400", 1)
                               + drawn("reliability-400", "reliability -n 400 --alpha 0.5", 1)
                               + drawn("delay-2500", "delay -n 2500 --edges 12500 -m 600", 1),
                               two, 2),
        "method-two": Campaign(shared("mpm-n30-"), ["treecast+method=cover-generate"], 60),
        "spanning-mtz": Campaign(shared(r"dcst-b\d\d|steinlib/B/"),
                                 ["treecast+method=spanning-mtz"], 60),
        "multi-cut": Campaign(shared("dcst-b0[1-6]"), ["treecast+method=multi-cut"], 300),
        "certificates": Campaign(shared(r"mpm-n\d\d-"), ["certificate"], 300),
        "audit": Campaign(shared(r"mpm-n\d\d-|pmeb-n[123]\d-|dcst-(b|c..-...-10)|steinlib/[BC]/"),
                          ["audit"], 300),
        "switches-power": Campaign(
            drawn("power-70", "power -n 70 -m 45", 8),
            without("disc-search chains wide-vectors level-dominance local-search pair-cuts"), 5),
        "switches-few": Campaign(drawn("power-120", "power -n 120 -m 11", 8),
                                 without("subset-search"), 5),
        "switches-reliability": Campaign(
            drawn("reliability-50", "reliability -n 50 --alpha 0.55", 8),
            without("time-windows dual-ascent elimination local-search pair-cuts early-copies"
                    " window-updates pricing stabilised-cuts unlimited-search"), 5),
        "switches-delay": Campaign(
            drawn("delay-500", "delay -n 500 --edges 1000 -m 125 --slack 0.4", 8),
            without("degree-tests time-windows dual-ascent elimination local-search recombination"
                    " local-rows early-copies window-updates stabilised-cuts unlimited-search")
            + ["treecast+on=path-dominance"], 5),
        "switches-steiner": Campaign(
            drawn("graph-1000", "graph -n 1000 --edges 8000 -m 170", 8),
            without("degree-tests bottleneck-distance nearest-vertex extended-tests")
            + ["treecast+on=several-roots"], 5),
    }
