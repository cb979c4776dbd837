"""Arrays and PuLP models become texts that mean the same. SciPy's HiGHS says what they should come to."""

import json
import math
import random
import subprocess
from pathlib import Path
from typing import Any

import numpy as np
import pulp
import pytest
from scipy import sparse
from scipy.optimize import linprog

from optiscope import Figure, show

ROOT = Path(__file__).parents[2]
SOLVE_ALL = """
import { readFileSync } from "node:fs";
import { init, solve } from "optiscope";
await init();
console.log(JSON.stringify(JSON.parse(readFileSync(0, "utf8")).map(solve)));
"""
STATUSES = {0: "solved", 2: "infeasible", 3: "unbounded"}


def solve(*figures: Figure) -> list[dict[str, Any]]:
    """What the page would find, from the same solvers in Node."""
    methods = {"lp": "simplex", "ilp": "branch-and-bound"}
    requests = [{"problem": each.problem, "text": each.text, "method": methods[each.problem]} for each in figures]
    command = ["node", "--input-type=module", "--eval", SOLVE_ALL]
    printed = subprocess.check_output(command, input=json.dumps(requests).encode(), cwd=ROOT)
    return list(json.loads(printed))


def random_arrays(seed: int) -> dict[str, Any]:
    chance = random.Random(seed)
    count = chance.randint(1, 4)
    is_mixed = seed % 3 == 0

    def numbers(length: int) -> list[float]:
        return [chance.choice([0, 1, -1, 2, -3, 0.5, 1.25, 7]) for _ in range(length)]

    boxes = [(0, 4), (-3, 5), (2, 2), (-6, -1)]
    kinds = boxes if is_mixed else [*boxes, (0, None), (None, None), (None, -1), (None, 3), (-2, math.inf)]
    arrays: dict[str, Any] = {"c": numbers(count), "bounds": [chance.choice(kinds) for _ in range(count)]}
    for kind, rows in [("ub", chance.randint(0, 3)), ("eq", chance.randint(0, 1))]:
        if rows:
            arrays |= {f"A_{kind}": [numbers(count) for _ in range(rows)], f"b_{kind}": numbers(rows)}
    return arrays | ({"integrality": [chance.randint(0, 1) for _ in range(count)]} if is_mixed else {})


def test_arrays_mean_what_they_mean_to_linprog() -> None:
    programs = [random_arrays(seed) for seed in range(300)]
    figures = [show(**arrays) for arrays in programs]
    reports = solve(*figures)
    for arrays, figure, report in zip(programs, figures, reports, strict=True):
        # Presolving cannot always tell an infeasible program from an unbounded one.
        expected = linprog(**arrays, options={"presolve": False})
        assert report["status"] == STATUSES[expected.status], figure.text
        if expected.status == 0:
            assert report["objective"] == pytest.approx(expected.fun), figure.text
    assert {report["status"] for report in reports} == set(STATUSES.values())


def test_every_kind_of_array_gives_the_same_text() -> None:
    expected = "Maximize\n  3 x1 + 2 x2\nSubject To\n  x1 + x2 <= 4\n  x1 <= 3\nEnd\n"
    rows = [[1, 1], [1, 0]]
    with_duplicates = sparse.coo_array(([1, 1, 0.5, 0.5], ([0, 0, 1, 1], [0, 1, 0, 0])))
    for matrix in [rows, np.array(rows), [np.array(row) for row in rows], sparse.csr_matrix(rows), with_duplicates]:
        for limits in [(4, 3), np.array([[4.0], [3.0]])]:
            for bounds in [None, (0, None), [(0, np.inf)], np.array([[0, np.nan]] * 2)]:
                assert show(np.array([3, 2]), A_ub=matrix, b_ub=limits, bounds=bounds, maximize=True).text == expected


def test_numbers_keep_every_digit() -> None:
    (report,) = solve(show([1 / 3, 1e-7], bounds=[(3e5, None), (1e7, None)]))
    assert report["objective"] == pytest.approx(100_001, rel=1e-14)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"c": []}, "no variables"),
        ({"c": [1, "two"]}, "c must be a list of numbers"),
        ({"c": [1, math.nan]}, "c must not hold inf or nan"),
        ({"c": [1, 2], "A_ub": [[1, 2, 3]], "b_ub": [1]}, "row of A_ub needs 2 numbers, as c has, but one has 3"),
        ({"c": [1, 2], "A_eq": [[1, 2]]}, "b_eq needs a number for each row of A_eq: 1, not 0"),
        ({"c": [1, 2], "bounds": [(0, 1)] * 3}, "one for each: 2, not 3"),
        ({"c": [1, 2], "bounds": (0, 1, 2)}, "must be pairs"),
        ({"c": [1, 2], "integrality": [0, 2]}, "Semi-continuous"),
        ({"instance": "max x", "A_ub": [[1]]}, "A_ub can only go with the costs c"),
        ({"instance": "max x", "preset": "pentagon"}, "not both"),
        ({"instance": Path("diet.lp")}, "a text, a PuLP model or a list of costs"),
        ({"problem": "lp", "mode": "practise"}, "mode must be"),
        ({}, "Give an instance"),
    ],
)
def test_bad_arguments_are_named(arguments: dict[str, Any], message: str) -> None:
    with pytest.raises((TypeError, ValueError), match=message):
        show(**arguments)


def test_a_model_keeps_its_names_its_constant_and_its_whole_numbers() -> None:
    model = pulp.LpProblem("workshop", pulp.LpMaximize)
    chairs = model.add_variable("chairs", 0, cat="Integer")
    tables = model.add_variable("tables", 0, cat="Integer")
    model += 5 * chairs + 8 * tables + 100
    model += chairs + tables <= 6, "labour"
    model += 5 * chairs + 9 * tables <= 45
    figure = show(model)
    assert "labour: chairs + tables <= 6" in figure.text
    whole, relaxed = solve(figure, show(model, problem="lp"))
    assert whole["solution"]["values"] == {"chairs": 0, "tables": 5}
    # The two constraints meet at (9/4, 15/4).
    assert (whole["objective"], relaxed["objective"]) == (140, pytest.approx(141.25))


AWKWARD = """x1 x_1 x₁ X1 e1 e E2 end End free inf infinity min max st s.t. subject to bounds general int
integer bin binary sec sos1 1 2x route_(1,_'a') route_1_a x.y a:b a<=b größe ξ 木 _ % and in for all s z R
pi nan x__1 _1 where with hours nonnegative unrestricted obj sin le leq
constraints restrictions except not or pwl pwlobj""".split()  # noqa: SIM905


@pytest.mark.parametrize("category", ["Continuous", "Integer"])
def test_no_name_is_misread_or_merged(category: str) -> None:
    figures = []
    for names in [AWKWARD, *([name] for name in AWKWARD)]:
        model = pulp.LpProblem("names", pulp.LpMaximize)
        variables = [model.add_variable(name, cat=category) for name in names]
        model += pulp.lpSum(variables)
        for index, variable in enumerate(variables):
            model += variable <= 2 + index, variable.name
            model += 3 * variable >= -6
        figures.append(show(model))
    together, *alone = solve(*figures)
    assert sorted(together["solution"]["values"].values()) == [2 + index for index in range(len(AWKWARD))]
    assert [report["objective"] for report in alone] == [2] * len(AWKWARD)


def test_a_model_without_an_objective_is_shown_and_left_as_it_was() -> None:
    model = pulp.LpProblem("feasibility")
    model += model.add_variable("x", cat="Binary") >= 0.5
    (report,) = solve(show(model))
    assert report["solution"]["values"] == {"x": 1}
    assert model.objective is None
