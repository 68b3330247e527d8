"""Threads, processes and signals."""
import multiprocessing
import os
import random
import signal
import subprocess
import sys
import threading

import pytest

import treecast


def layout(count, seed=1):
    draw = random.Random(seed)
    return [(draw.random(), draw.random()) for _ in range(count)]


# Far beyond what can be proved, so a run on it ends only if it is stopped.
HARD = layout(500)


def test_a_callback_hears_of_trees_and_may_stop_the_run():
    seen = []

    def until_a_tree(progress):
        seen.append((progress.best, threading.current_thread()))
        return progress.best is not None
    result = treecast.solve(HARD, callback=until_a_tree)
    assert result.status == "interrupted" and result.objective <= seen[-1][0] * (1 + 1e-9)
    assert {thread for _, thread in seen} == {threading.current_thread()}


def test_a_callbacks_error_ends_the_run():
    with pytest.raises(ZeroDivisionError):
        treecast.solve(HARD, callback=lambda progress: 1 / 0)
    assert [thread.name for thread in threading.enumerate() if thread.name == "treecast"] == []


def test_ctrl_c_from_a_thread_that_runs_beside_the_search():
    """That thread could not run if the search held the GIL."""
    searching = threading.Event()

    def press():
        searching.wait()
        os.kill(os.getpid(), signal.SIGINT)
    threading.Thread(target=press).start()
    result = treecast.solve(HARD, callback=lambda progress: searching.set())
    assert result.status == "interrupted" and result.lower_bound < result.objective
    assert treecast.verify(HARD, result)


@pytest.mark.parametrize("start", ["fork", "spawn", "forkserver"])
def test_a_pool_of_processes_after_a_solve_with_threads(start):
    layouts = [layout(30, seed) for seed in range(4)]
    optima = [treecast.solve(points, threads=2).objective for points in layouts]
    with multiprocessing.get_context(start).Pool(2) as pool:
        results = pool.map_async(treecast.solve, layouts).get(timeout=120)
        assert [result.objective for result in results] == optima
        assert results[0].to_svg().startswith("<svg")
        with pytest.raises(ValueError, match="cannot be read"):
            pool.apply_async(treecast.solve, ["missing.csv"]).get(timeout=120)


def test_it_needs_no_other_package():
    script = ("import sys; sys.modules.update(networkx=None, pandas=None, numpy=None, "
              "typing_extensions=None); import treecast; print(treecast.solve([(0, 0), (3, 4)]))")
    assert "Total power  25" in subprocess.check_output([sys.executable, "-c", script], text=True)
