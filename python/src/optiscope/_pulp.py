"""Reads a program from a PuLP model, without needing PuLP."""

import math
import re
from collections.abc import Iterable
from typing import Any, Protocol, runtime_checkable

from ._program import Constraint, Program, Relation, Variable

RELATIONS: dict[int, Relation] = {-1: "<=", 0: "=", 1: ">="}
MAXIMIZE = -1
#: PuLP adds a variable of this name to a constant objective.
DUMMY = "__dummy"
#: The LP format would read these as something other than a name.
RESERVED = re.compile(
    r"(max|min)(imi[sz]e|imum)?|subject|such|st|bounds?|free|inf(inity)?|int(egers?)?|gen(erals?)?|bin(ary|aries)?"
    r"|constraints|restrictions|semis?|sec|sin|sos[12]?|pwl(obj)?|end|nan|except|not|or|\d.*",
    re.IGNORECASE,
)


@runtime_checkable
class PulpModel(Protocol):
    """What is used of `pulp.LpProblem`."""

    def copy(self) -> Any: ...
    def toDict(self) -> Any: ...


def from_pulp(model: PulpModel) -> Program:
    # Exporting may change a model's objective.
    copy = model.copy()
    stored = copy.toDict()
    if stored["sos1"] or stored["sos2"]:
        raise ValueError("The model has special ordered sets, which are not supported.")
    columns = [column for column in stored["variables"] if column["name"] != DUMMY]
    names = _readable(column["name"] for column in columns)
    labels = _readable(row["name"] for row in stored["constraints"] if row["name"])

    def terms(coefficients: list[dict[str, Any]]) -> dict[str, float]:
        return {names[term["name"]]: float(term["value"]) for term in coefficients if term["name"] != DUMMY}

    costs = terms(stored["objective"]["coefficients"])
    variables = [
        Variable(
            name=names[column["name"]],
            cost=costs.get(names[column["name"]], 0.0),
            lower=-math.inf if column["lowBound"] is None else float(column["lowBound"]),
            upper=math.inf if column["upBound"] is None else float(column["upBound"]),
            is_integer=column["cat"] != "Continuous",
        )
        for column in columns
    ]
    constraints = [
        Constraint(labels.get(row["name"]), terms(row["coefficients"]), RELATIONS[row["sense"]], -row["constant"])
        for row in stored["constraints"]
    ]
    return Program(stored["parameters"]["sense"] == MAXIMIZE, variables, constraints, copy.objective.constant)


def _readable(names: Iterable[str]) -> dict[str, str]:
    """Gives each name one that the LP format can hold. A name that is fine keeps itself."""

    def mended(name: str) -> str:
        plain = name if re.fullmatch(r"\w+", name) else "_".join(re.findall(r"[^\W_]+", name))
        return f"_{plain}" if not plain or RESERVED.fullmatch(plain) else plain

    wanted = {name: mended(name) for name in names}
    taken = {name for name, choice in wanted.items() if name == choice}
    for name, choice in wanted.items():
        if name != choice:
            while choice in taken:
                choice += "_"
            wanted[name] = choice
            taken.add(choice)
    return wanted
