import math

import pytest

import treecast
from harness import INSTANCES
from treecast import lp, mip


def furniture():
    model = lp.Model(maximise=True, constant=1)
    chairs, tables = (model.add_column(cost=profit, integer=True) for profit in (5, 4))
    model.add_row({chairs: 6, tables: 4}, upper=24)
    model.add_row([(chairs, 1), (tables, 2)], upper=6)
    return model


def test_a_solution_and_its_duals():
    solution = lp.solve(furniture())
    assert (solution.objective, *solution.values) == pytest.approx((22, 3, 1.5))
    assert solution.duals == pytest.approx([0.75, 0.5])


def test_edits():
    solver = lp.Solver(furniture())
    row = solver.add_row({1: 1}, upper=1)
    assert solver.solve().objective == pytest.approx(1 + 50 / 3 + 4)
    solver.remove_rows([row])
    column = solver.add_column(cost=1)
    assert solver.solve() == lp.Solution("unbounded")
    solver.set_cost(column, -2)
    assert solver.solve().reduced_costs[column] == -2
    solver.set_column_bounds(0, 5, math.inf)
    assert solver.solve().status == "infeasible"
    solver.set_row_bounds(0, -math.inf, 30)
    solver.remove_columns([column])
    assert (solver.solve().objective, solver.column_count, solver.row_count) == (26, 2, 2)
    assert lp.Solver(furniture()).solve(iteration_limit=0).status == "stopped"


@pytest.mark.parametrize("edit", [
    lambda solver: solver.add_row({2: 1}), lambda solver: solver.add_row({0: math.nan}),
    lambda solver: solver.add_row([(0, 1), (0, 1)]), lambda solver: solver.add_row([1, 2]),
    lambda solver: solver.add_column(entries={-1: 1}), lambda solver: solver.remove_rows([2]),
    lambda solver: solver.set_cost(2, 1), lambda solver: solver.set_row_bounds(9, 0, 1),
])
def test_a_bad_edit_changes_nothing(edit):
    solver = lp.Solver(furniture())
    with pytest.raises(ValueError):
        edit(solver)
    assert solver.solve().objective == pytest.approx(22)


def test_a_mip_and_its_files(tmp_path):
    result = mip.solve(furniture())
    assert (result.status, result.objective, result.values) == ("optimal", 21, [4, 0])
    for text in (furniture().to_lp(), furniture().to_mps()):
        (tmp_path / "model").write_text(text)
        assert mip.solve("model").objective == 21


def test_an_export_has_the_solvers_optimum():
    network = INSTANCES / "power-10.stp"
    assert mip.solve(treecast.export(network)).objective == pytest.approx(
        treecast.solve(network).objective)
