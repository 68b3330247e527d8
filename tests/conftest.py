"""Runs each Catch2 test case as a pytest test, so that one run counts them all."""
import subprocess

import pytest

from harness import BUILD

pytest.register_assert_rewrite("reading")


def pytest_generate_tests(metafunc):
    if "unit_test" in metafunc.fixturenames:
        listing = subprocess.run([BUILD / "tests/unit-tests", "--list-test-names-only"],
                                 capture_output=True, text=True)
        names = [line.strip('"') for line in listing.stdout.splitlines()]
        assert names, listing.stderr
        metafunc.parametrize("unit_test", names)


def pytest_collection_modifyitems(items):
    """Workers take the tests in runs. Early and apart, the long ones leave none of them idle."""
    long = [item for item in items if item.get_closest_marker("long")]
    items[:] = [item for item in items if item not in long]
    for k, item in enumerate(long):
        items.insert(k * len(items) // 8, item)


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
