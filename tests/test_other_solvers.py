"""CBC and GLPK read the exports and reach our optimum."""
import re
import subprocess
from pathlib import Path

import pytest

from harness import generate, run, solve

POWER = ["power", "--nodes", 7, "--destinations", 4, "--seed", 2]
RELIABILITY = ["reliability", "--nodes", 6, "--alpha", 0.7, "--seed", 2]
DELAY = ["delay", "--nodes", 9, "--edges", 17, "--destinations", 3, "--correlated", "--seed", 4]
CASES = [(POWER, method) for method in ["chain-flow", "incremental-cut", "arborescence-cut",
                                        "power-cut", "reach-cut", "cover-full", "cover-generate"]]
CASES += [(["power", "--nodes", 4], "steiner-arborescence")]
CASES += [(RELIABILITY, method) for method in ["chain-flow", "path", "cumulative", "flow"]]
CASES += [(DELAY, method) for method in ["chain-flow", "spanning-mtz", "cut-mtz", "flow",
                                         "multi-cut"]]


@pytest.mark.parametrize("ending", ["lp", "mps"])
@pytest.mark.parametrize("recipe, method", CASES, ids=[f"{r[0]}-{m}" for r, m in CASES])
def test_export(recipe, method, ending):
    instance = generate("instance.stp", *recipe)
    optimum = pytest.approx(solve(instance)["objective"], rel=1e-6)
    model = "model." + ending
    run("export", instance, "--method", method, "-o", model)

    subprocess.run(["cbc", model, "-solve", "-solution", "cbc.sol"], check=True)
    assert float(Path("cbc.sol").read_text().splitlines()[0].split()[-1]) == optimum
    run("verify", instance, "cbc.sol", "--json", "tree.json")
    assert solve(instance, "--start", "tree.json", "--time-limit", 0)["objective"] == optimum

    flag = "--lp" if ending == "lp" else "--freemps"
    subprocess.run(["glpsol", flag, model, "-o", "glpk.txt"], check=True)
    report = Path("glpk.txt").read_text()
    assert "INTEGER OPTIMAL" in report
    assert float(re.search(r"cost = (\S+)", report)[1]) == optimum
