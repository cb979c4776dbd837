"""A linear program, and its text in the LP format."""

import math
from dataclasses import dataclass
from typing import Literal

Relation = Literal["<=", ">=", "="]


@dataclass(frozen=True)
class Variable:
    name: str
    cost: float
    lower: float
    upper: float
    is_integer: bool


@dataclass(frozen=True)
class Constraint:
    name: str | None
    coefficients: dict[str, float]
    relation: Relation
    limit: float


@dataclass(frozen=True)
class Program:
    maximize: bool
    variables: list[Variable]
    constraints: list[Constraint]
    constant: float = 0.0

    @property
    def problem(self) -> str:
        """The id of the explorer that solves it."""
        return "ilp" if any(variable.is_integer for variable in self.variables) else "lp"

    def text(self) -> str:
        if not self.variables:
            raise ValueError("The program has no variables.")
        # Every variable is named here, since the order of first mention gives the picture its axes.
        objective = _sum([(variable.name, variable.cost) for variable in self.variables] + self._constant_term())
        sections = {
            "Maximize" if self.maximize else "Minimize": [objective],
            "Subject To": [self._row(constraint) for constraint in self.constraints],
            "Bounds": [_bounds(each) for each in self.variables if (each.lower, each.upper) != (0, math.inf)],
            "General": [variable.name for variable in self.variables if variable.is_integer],
        }
        filled = ["\n  ".join([heading, *lines]) for heading, lines in sections.items() if lines]
        return "\n".join([*filled, "End\n"])

    def _constant_term(self) -> list[tuple[str, float]]:
        return [("", self.constant)] if self.constant else []

    def _row(self, constraint: Constraint) -> str:
        terms = [(name, value) for name, value in constraint.coefficients.items() if value != 0]
        left = _sum(terms or [(self.variables[0].name, 0.0)])
        label = f"{constraint.name}: " if constraint.name else ""
        return f"{label}{left} {constraint.relation} {_number(constraint.limit)}"


def _number(value: float) -> str:
    """The shortest digits that read back as the same number."""
    if not math.isfinite(value):
        raise ValueError(f"The program has a coefficient or a limit of {value}. They must all be finite.")
    return repr(float(value) or 0.0).removesuffix(".0")


def _sum(terms: list[tuple[str, float]]) -> str:
    def term(name: str, value: float) -> str:
        size = "" if name and abs(value) == 1 else _number(abs(value))
        return " ".join(part for part in ["-" if value < 0 else "+", size, name] if part)

    return " ".join(term(name, value) for name, value in terms).removeprefix("+ ")


def _bounds(variable: Variable) -> str:
    if (variable.lower, variable.upper) == (-math.inf, math.inf):
        return f"{variable.name} free"
    lower = "-inf" if variable.lower == -math.inf else _number(variable.lower)
    upper = "" if variable.upper == math.inf else f" <= {_number(variable.upper)}"
    return f"{lower} <= {variable.name}{upper}"
