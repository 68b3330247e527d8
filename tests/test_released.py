"""Files that release 0.1 wrote."""
import json

import pytest

from harness import ROOT, run, solve

FOLDER = ROOT / "tests/samples/release-0.1"


@pytest.mark.parametrize("network", sorted(FOLDER.glob("*.stp")), ids=lambda path: path.stem)
def test_instances_results_and_certificates_open_whole(network):
    assert run("convert", network, "--strict").stdout == network.read_text()
    result = network.with_suffix(".json")
    stored = json.loads(result.read_text())
    assert ("certified" in run("verify", network, result).stdout) == ("certified_bound" in stored)
    rewritten = json.loads(run("verify", network, result, "--json", "-").stdout)
    assert rewritten == {**stored, "warnings": []}
    assert solve(network, "--start", result)["objective"] == pytest.approx(stored["objective"])


def test_a_result_for_rows_numbered_beside_an_index_column():
    done = run("verify", FOLDER / "indexed.csv", FOLDER / "indexed.json", "--node-field", "id=none")
    assert "costs 14" in done.stdout
