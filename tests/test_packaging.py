"""The library installed, as a subproject, and from a release archive of a clone."""
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from harness import BUILD, INSTANCES, PROGRAM, ROOT, solve

pytestmark = pytest.mark.release_only
EXAMPLE = INSTANCES / "sensors.csv"
SUBPROJECT_COMMANDS = re.search(r"subproject.*?```sh\n(.*?)```",
                                (ROOT / "docs/library.md").read_text(), re.S)[1].splitlines()


def shell(command, **options):
    done = subprocess.run(command, shell=True, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def expected_line():
    return f"optimal {solve(EXAMPLE)['objective']}\n"


def test_the_program_is_static():
    assert "INTERP" not in shell(f"readelf --program-headers '{PROGRAM}'")


def test_an_outside_program_builds_against_the_installation(tmp_path):
    shell(f"meson install -C '{BUILD}' --no-rebuild --destdir '{tmp_path}/stage'")
    prefix = tmp_path / "stage/usr/local"
    description = next(prefix.rglob("treecast.pc"))
    flags = shell(f"pkg-config --define-variable=prefix='{prefix}' --cflags --libs treecast",
                  env={**os.environ, "PKG_CONFIG_PATH": str(description.parent)}).strip()
    shutil.copy(ROOT / "examples/multicast.cpp", ".")
    shell(f"g++ -std=c++20 multicast.cpp {flags} -o multicast")
    assert shell(f"./multicast '{EXAMPLE}'").startswith(expected_line())
    assert "optimal" in shell(f"'{prefix}/bin/treecast' solve '{EXAMPLE}'")


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="this is no git checkout")
@pytest.mark.long
def test_the_archive_of_a_clone_builds_as_a_subproject(monkeypatch):
    # The example prefers an installed treecast, so one in /usr/local must be out of sight.
    folders = shell("pkg-config --variable pc_path pkg-config").strip().split(":")
    monkeypatch.setenv("PKG_CONFIG_LIBDIR", ":".join(
        folder for folder in folders if not Path(folder, "treecast.pc").exists()))
    shell(f"git clone -q '{ROOT.as_uri()}' clone && meson setup clone/build clone"
          " && meson dist -C clone/build --no-tests --formats gztar")
    shutil.copytree(ROOT / "examples", "outside")
    Path("outside/subprojects/treecast").mkdir(parents=True)
    shell("tar -xf clone/build/meson-dist/*.tar.gz -C outside/subprojects/treecast"
          " --strip-components 1")
    for command in SUBPROJECT_COMMANDS:
        shell(command, cwd="outside")
    assert shell(f"outside/build/multicast '{EXAMPLE}'").startswith(expected_line())
    assert "optimal" in shell("outside/build/subprojects/treecast/treecast solve"
                              " outside/subprojects/treecast/instances/power-30.stp")
