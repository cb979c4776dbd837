"""Reads a program from the arguments of SciPy's `linprog`, without needing SciPy or NumPy."""

import math
from collections.abc import Iterable
from typing import Any

from ._program import Constraint, Program, Relation, Variable

#: Nested lists, a NumPy array, a pandas table or a SciPy sparse matrix.
Array = Any


def from_arrays(
    c: Array,
    A_ub: Array = None,
    b_ub: Array = None,
    A_eq: Array = None,
    b_eq: Array = None,
    bounds: Array = None,
    integrality: Array = None,
    maximize: bool = False,
) -> Program:
    costs = _vector("c", c)
    names = [f"x{index + 1}" for index in range(len(costs))]
    columns = zip(names, costs, _bounds(bounds, len(names)), _integrality(integrality, len(names)), strict=True)
    variables = [Variable(name, cost, lower, upper, is_integer) for name, cost, (lower, upper), is_integer in columns]
    return Program(maximize, variables, _rows("ub", A_ub, b_ub, "<=", names) + _rows("eq", A_eq, b_eq, "=", names))


def _is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def _listed(array: Array) -> list[Any]:
    """The entries along the first axis. A number on its own is a list of one."""
    plain = array.__array__().tolist() if hasattr(array, "__array__") else array
    return list(plain) if _is_list(plain) else [plain]


def _vector(name: str, array: Array) -> list[float]:
    entries = _listed(array)
    # As for `linprog`, a matrix of one row or one column will do.
    if len(entries) == 1 or all(len(_listed(entry)) == 1 for entry in entries):
        entries = [number for entry in entries for number in _listed(entry)]
    try:
        numbers = [float(entry) for entry in entries]
    except (TypeError, ValueError):
        raise ValueError(f"{name} must be a list of numbers.") from None
    if not all(math.isfinite(number) for number in numbers):
        raise ValueError(f"{name} must not hold inf or nan.")
    return numbers


def _matrix(name: str, matrix: Array, names: list[str]) -> list[dict[str, float]]:
    def check_width(width: int) -> None:
        if width != len(names):
            raise ValueError(f"Each row of {name} needs {len(names)} numbers, as c has, but one has {width}.")

    if hasattr(matrix, "tocoo"):
        sparse = matrix.tocoo()
        check_width(sparse.shape[1])
        rows: list[dict[str, float]] = [{} for _ in range(sparse.shape[0])]
        for row, column, value in zip(sparse.row, sparse.col, _vector(name, sparse.data), strict=True):
            rows[row][names[column]] = rows[row].get(names[column], 0.0) + value
        return rows
    dense = [_vector(f"A row of {name}", row) for row in _listed(matrix)]
    for numbers in dense:
        check_width(len(numbers))
    return [dict(zip(names, numbers, strict=True)) for numbers in dense]


def _rows(kind: str, matrix: Array, limits: Array, relation: Relation, names: list[str]) -> list[Constraint]:
    rows = [] if matrix is None else _matrix(f"A_{kind}", matrix, names)
    numbers = [] if limits is None else _vector(f"b_{kind}", limits)
    if len(rows) != len(numbers):
        raise ValueError(f"b_{kind} needs a number for each row of A_{kind}: {len(rows)}, not {len(numbers)}.")
    return [Constraint(None, row, relation, limit) for row, limit in zip(rows, numbers, strict=True)]


def _for_each_variable(name: str, entries: list[Any], count: int) -> list[Any]:
    if len(entries) not in (1, count):
        raise ValueError(f"{name} needs one entry for all variables or one for each: {count}, not {len(entries)}.")
    return entries * count if len(entries) == 1 else entries


def _bounds(bounds: Array, count: int) -> list[tuple[float, float]]:
    def end(value: float | None, absent: float) -> float:
        return absent if value is None or math.isnan(value) else float(value)

    entries = ([] if bounds is None else _listed(bounds)) or [0, None]
    pairs = _for_each_variable("bounds", entries if _is_list(entries[0]) else [entries], count)
    try:
        return [(end(lower, -math.inf), end(upper, math.inf)) for lower, upper in pairs]
    except (TypeError, ValueError):
        raise ValueError("bounds must be pairs (lower, upper), with None where there is no bound.") from None


def _integrality(integrality: Array, count: int) -> list[bool]:
    kinds = _for_each_variable("integrality", _vector("integrality", 0 if integrality is None else integrality), count)
    if any(kind not in (0, 1) for kind in kinds):
        raise ValueError("integrality may be 0 or 1. Semi-continuous variables are not supported.")
    return [kind == 1 for kind in kinds]
