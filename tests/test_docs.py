"""The docs' console blocks run, and print what the docs show."""
import os
import re
import shutil
import subprocess

import pytest

from harness import BUILD, ROOT, run

PAGES = [ROOT / "README.md", ROOT / "course/README.md",
         *sorted((ROOT / "docs").glob("*.md"))]


def sessions(page):
    """Each command after a "$ ", with the output below it."""
    for block in re.findall(r"^```console\n(.*?)^```", page.read_text(), re.S | re.M):
        yield from re.findall(r"^\$ (.*)\n((?:[^$].*\n|\n)*)", block.replace("\\\n", ""), re.M)


def without_times(text):
    return re.sub(r"\d+\.\d+ s\b", "", text)


@pytest.mark.release_only
@pytest.mark.parametrize("page", [page for page in PAGES if any(sessions(page))],
                         ids=lambda page: page.name)
def test_commands(page):
    shutil.copytree(ROOT / "instances", "instances")
    os.symlink(ROOT / "tools", "tools")
    for command, shown in sessions(page):
        done = subprocess.run(["bash", "-o", "pipefail", "-c", command], capture_output=True,
                              text=True, env={**os.environ, "PATH": f"{BUILD}:{os.defpath}"})
        assert done.returncode == 0, (command, done.stderr)
        # A line of three dots stands for any lines.
        for part in without_times(shown).split("...\n"):
            assert part in without_times(done.stdout), (command, done.stdout)


def test_the_script_that_runs_the_program_is_in_the_readme():
    assert any(command.startswith("tools/run solve") for command, _ in sessions(PAGES[0]))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_every_flag_and_method_is_documented():
    manual = "".join(page.read_text() for page in PAGES)
    commands = "solve inspect verify sweep compare export convert mip parameters".split()
    flags = set(re.findall(r"--[a-z-]+", "".join(run(name, "--help").stdout for name in commands)))
    names = set(re.findall(r"^  ([a-z0-9-]+)  ", run("methods").stdout, re.M)) - {"method"}
    assert len(names) > 30
    assert [flag for flag in flags if flag not in manual] == []
    assert [name for name in names if f"`{name}`" not in manual] == []
