"""Each lesson runs in Jupyter's own kernel."""
import subprocess
import sys

import nbclient
import nbformat
import pytest

from harness import ROOT

COURSE = ROOT / "course"
LESSONS = sorted(COURSE.glob("*.ipynb"))
each_lesson = pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.stem)


def test_the_index_lists_the_five_lessons():
    index = (COURSE / "README.md").read_text()
    assert [f"({lesson.name})" in index for lesson in LESSONS] == [True] * 5


@each_lesson
def test_the_exercise_is_open_and_its_solution_passes(lesson, tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")
    # Debian's kernel would be its own Python, and not that of this environment.
    kernel = tmp_path / "kernels/python3/kernel.json"
    kernel.parent.mkdir(parents=True)
    kernel.write_text(f'{{"argv": ["{sys.executable}", "-m", "ipykernel_launcher", "-f",'
                      ' "{connection_file}"], "display_name": "Python 3", "language": "python"}')
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    book = nbclient.execute(nbformat.read(lesson, 4), cwd=COURSE, timeout=120)
    outputs = [output for cell in book.cells for output in cell.get("outputs", [])]
    verdicts = [output.text[:7] for output in outputs
                if output.get("text", "").startswith(("Not yet", "Correct"))]
    assert verdicts == ["Not yet", "Correct"]
    assert any("image/png" in output.get("data", {}) for output in outputs)
    assert [output.text for output in outputs if "TreecastWarning" in output.get("text", "")] == []


@each_lesson
def test_the_code_passes_the_linter(lesson):
    cells = [cell.source for cell in nbformat.read(lesson, 4).cells if cell.cell_type == "code"]
    # A solution redefines its exercise, and the blank lines between cells are nobody's.
    done = subprocess.run([sys.executable, "-m", "flake8", "--max-line-length=100",
                           "--extend-ignore=F811,E302,E305", "-"],
                          input="\n".join(cells) + "\n", capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, "")
