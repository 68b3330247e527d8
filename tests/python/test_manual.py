"""The examples in the docs and the docstrings, and the types."""
import doctest
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import treecast
from harness import ROOT


@pytest.mark.parametrize("module", [treecast, treecast.lp, treecast.mip])
def test_docstrings(module):
    failed, tried = doctest.testmod(module)
    assert failed == 0 < tried
    assert all(getattr(module, name).__doc__ for name in module.__all__ if name != "InputError")


def test_the_manual():
    shutil.copytree(ROOT / "instances", "instances")
    page = (ROOT / "docs/python.md").read_text()
    examples = "\n".join(re.findall(r"```pycon\n(.*?)```", page, re.S))
    failed, tried = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(examples, {}, "python.md", None, 0))
    assert failed == 0 < tried


def test_the_readme(capsys):
    page = (ROOT / "README.md").read_text()
    code, shown = re.search(r"```python\n(.*?)  # (\S+)", page, re.S).groups()
    exec(code, {})
    assert capsys.readouterr().out == shown + "\n"


def test_a_type_checker_sees_the_installed_types():
    Path("use.py").write_text("import treecast\n"
                              "cost: float | None = treecast.solve('a', max_hops=3).objective\n"
                              "treecast.solve('a', max_hops='three')\n")
    done = subprocess.run([sys.executable, "-m", "mypy", "--enable-incomplete-feature=Unpack",
                           "--cache-dir=/dev/null", "use.py"], capture_output=True, text=True)
    assert re.findall(r"use.py:(\d): error", done.stdout) == ["3"], done.stdout + done.stderr
