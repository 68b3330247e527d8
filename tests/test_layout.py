"""Imports point down the table in docs/architecture.md."""
import re

import pytest

from harness import ROOT

SOURCE = ROOT / "src"
FILES = {str(path.relative_to(SOURCE)): path.read_text() for path in SOURCE.rglob("*.[ch]pp")}
# Public headers that are the face of a folder, and not just shared types.
FOLDER_OF_HEADER = {"solve": "methods", "compare": "methods", "sweep": "methods",
                    "export": "methods", "files": "io/text", "report": "report",
                    "pictures": "report", "generate": "problem", "verify": "check",
                    "treecast": "cli"}


def levels():
    """From each folder of the table to its row, counted from the top."""
    table = (ROOT / "docs/architecture.md").read_text().split("| In `src` |")[1].split("\n\n")[0]
    return {folder: row for row, line in enumerate(table.splitlines()[2:])
            for folder in re.findall(r"`([a-z/]+)`", line.split("|")[1])}


def folder_of(path):
    if path.startswith("treecast/"):
        return FOLDER_OF_HEADER.get(path.removeprefix("treecast/").removesuffix(".hpp"))
    return path.rpartition("/")[0].replace("/formats", "").replace("/power", "") \
        .replace("/reliability", "").replace("/wired", "").replace("/clusters", "")


def includes(text):
    return re.findall(r'^\s*#\s*include\s*(?:"|<(?=treecast/))([^">]+)', text, re.M)


def upward_imports(files):
    level = levels()
    return [(path, header) for path, text in sorted(files.items()) for header in includes(text)
            if folder_of(header) not in (None, folder_of(path))
            and level[folder_of(header)] <= level[folder_of(path)]]


def test_the_table_has_every_folder():
    assert {folder_of(path) for path in FILES} == set(levels())


def test_no_import_points_up_or_sideways():
    assert upward_imports(FILES) == []


@pytest.mark.parametrize("path, header", [
    ("problem/problem.cpp", "run/run.hpp"),
    ("cover/model/model.cpp", "cover/plugin.hpp"),
    ("subsets/search.cpp", "cover/model/expansion.hpp"),
    ("graph/paths.cpp", "mip/search.hpp"),
    ("problem/generate.cpp", "treecast/solve.hpp"),
])
def test_such_an_import_is_found(path, header):
    assert upward_imports({path: f'#include "{header}"\n'}) == [(path, header)]


def test_the_checkers_share_no_code_with_the_solver():
    used = {header.partition("/")[0] for path, text in FILES.items() if path.startswith("check/")
            for header in includes(text)}
    assert used == {"check", "treecast"}


def test_every_parameter_and_switch_is_read():
    tables = FILES["run/parameters.hpp"] + FILES["run/switches.hpp"]
    fields = re.findall(r"^  X\((\w+),", tables, re.M)
    # Copying a parameter into the search's tuning is not yet a use of it.
    code = re.sub(r"mip::Tuning search_tuning\([^;]*{.*?\n}", "", "".join(FILES.values()),
                  flags=re.S)
    read = set(re.findall(r"\.(\w+)", code))
    # The search has these four as two pairs.
    read |= {f"{rule}_{part}" for rule in read & {"root_tailing", "node_tailing"}
             for part in ("rounds", "share")}
    assert len(fields) > 100
    assert [field for field in fields if field not in read] == []
