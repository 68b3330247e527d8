import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / os.environ.get("TREECAST_BUILD", "build")
PROGRAM = BUILD / "treecast"
SHARED = ROOT.parent / "shared"
INSTANCES = ROOT / "instances"

needs_shared = pytest.mark.skipif(not (SHARED / "reference").is_dir(),
                                  reason="../shared is not there")


def run(*arguments, code=0, **options):
    options.setdefault("stdout", subprocess.PIPE)
    done = subprocess.run([PROGRAM, *map(str, arguments)], stderr=subprocess.PIPE,
                          encoding="utf-8", timeout=600, **options)
    assert done.returncode == code, done.stderr
    return done


def solve(*arguments, command="solve", **options):
    return json.loads(run(command, *arguments, "--threads", 1, "--json", "-", **options).stdout)


def generate(path, *arguments):
    run("generate", *arguments, "-o", path)
    return path


def write(text, name="input"):
    Path(name).write_text(text, encoding="utf-8")
    return name
