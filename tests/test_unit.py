import re
import subprocess

import pytest

from harness import BUILD


def test_unit(unit_test):
    pattern = re.sub(r"([,\[\]])", r"\\\1", unit_test)
    done = subprocess.run([BUILD / "tests/unit-tests", "--warn", "NoAssertions", pattern],
                          capture_output=True, text=True, timeout=300)
    assert done.returncode == 0 and "All tests passed" in done.stdout, done.stdout + done.stderr


@pytest.mark.release_only
@pytest.mark.parametrize("first", range(1, 6000, 1500))
def test_differential_fuzzer(first):
    done = subprocess.run([BUILD / "tools/fuzz/differential", f"--first={first}", "--count=1500"],
                          capture_output=True, text=True)
    assert done.returncode == 0 and done.stdout.endswith(" 0 faults\n"), done.stdout + done.stderr
