"""What is installed outside the checkout: the library, the Python package and the program."""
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


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="this is no git checkout")
@pytest.mark.long
def test_the_python_package_from_a_git_url(tmp_path, monkeypatch):
    """Pip builds a wheel of the working tree as a repository, and tests/python runs on that."""
    for name in ("VIRTUAL_ENV", "CONDA_PREFIX"):
        monkeypatch.delenv(name, raising=False)
    # Only to save time: ccache, if it is there, then knows pip's clone for the same sources.
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    monkeypatch.setenv("CCACHE_BASEDIR", str(tmp_path))
    shell(f"git init -q source && git -C source --work-tree '{ROOT}' add -A"
          " && git -C source -c user.name=test -c user.email=test@localhost commit -qm snapshot")
    shell(f"'{ROOT}/tools/install-python' 'git+{(tmp_path / 'source').as_uri()}'")
    monkeypatch.delenv("TMPDIR")  # It would be too long for Jupyter's and Python's sockets.
    shutil.rmtree("source")
    assert shell(".venv/bin/python -c 'import treecast; print(treecast.__file__)'").startswith(
        str(tmp_path))
    shell(f".venv/bin/python -B -m pytest --basetemp runs '{ROOT}/tests/python'")

    shell(f"/usr/bin/python3 -m venv bare && bare/bin/pip install '{ROOT}'/build/wheel/*.whl")
    assert shell(f"bare/bin/python -c 'import sys, treecast; print(treecast.solve(sys.argv[1]))'"
                 f" '{EXAMPLE}'").startswith("Status       optimal")


def test_the_archive_and_the_deb_run_the_main_job():
    archive, deb = shell(f"'{ROOT}/tools/package' out").split()
    Path("unpacked").mkdir()
    shell(f"tar -xf '{archive}' -C unpacked --strip-components 1")
    Path("system/var/lib/dpkg").mkdir(parents=True)
    shell(f"dpkg --root=system --log=/dev/null --force-not-root --force-bad-path --install '{deb}'")
    for prefix in (Path("unpacked").resolve(), Path("system/usr").resolve()):
        assert "Total power  1966" in shell(
            "treecast solve sensors.csv", cwd=prefix / "share/doc/treecast/instances",
            env={"PATH": prefix / "bin"})
        page = subprocess.run(["man", "--warnings", "-M", prefix / "share/man", "treecast"],
                              env={**os.environ, "MANWIDTH": "200"}, capture_output=True, text=True)
        assert page.stderr == ""
        for command in ("solve", "sweep", "verify", "generate mesh"):
            flags = re.findall(r"--[a-z-]+", shell(f"'{PROGRAM}' {command} --help"))
            assert {flag for flag in flags if flag not in page.stdout} == {"--help"}


@pytest.mark.parametrize("typed, offered", [
    ("s", "solve sweep"), ("generate st", "streets"), ("generate mesh --ga", "--gateways"),
    ("solve a --max-", "--max-delay --max-hops --max-range"), ("solve --method heu", "heuristic"),
    ("solve --direction ''", "one-way two-way"), ("sweep --over h", "hops"),
    ("solve --off lanes,dual", "lanes,dual-ascent"), ("solve --json ''", ""), ("solve ''", ""),
])
def test_completion(typed, offered):
    script = (f". '{ROOT}/packaging/treecast.bash'; COMP_WORDS=('{PROGRAM}' {typed});"
              " COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _treecast; echo ${COMPREPLY[*]}")
    assert shell(script, executable="bash").strip() == offered
