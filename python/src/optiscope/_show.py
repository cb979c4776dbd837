"""From what a caller has to a figure."""

import operator
from collections.abc import Mapping, Sequence
from typing import Literal

from ._arrays import Array, from_arrays
from ._figure import Figure, as_stored, without_none
from ._program import Program
from ._pulp import PulpModel, from_pulp


def show(
    instance: str | PulpModel | Array = None,
    *,
    problem: str | None = None,
    preset: str | None = None,
    method: str | None = None,
    compare: str | Sequence[str] | None = None,
    set: Mapping[str, object] | None = None,
    step: int | None = None,
    mode: Literal["watch", "predict", "practice"] = "watch",
    view: Literal["full", "compact", "figure", "bare"] = "compact",
    controls: str | Sequence[str] | None = None,
    theme: Literal["light", "dark"] | None = None,
    height: int | None = None,
    c: Array = None,
    A_ub: Array = None,
    b_ub: Array = None,
    A_eq: Array = None,
    b_eq: Array = None,
    bounds: Array = None,
    integrality: Array = None,
    maximize: bool = False,
) -> Figure:
    """Makes a live explorer, which appears when it is a cell's last value or is passed to `display`.

    `instance` is the text of any problem, a PuLP model, or the costs `c` of a linear program. The arguments from `c` on
    are those of `scipy.optimize.linprog`, which minimises unless `maximize` is true. Without an instance, `problem` and
    `preset` name an example. The other arguments are the attributes of `<opti-scope>`, and its `height` in pixels.
    """
    arrays = without_none(
        {"A_ub": A_ub, "b_ub": b_ub, "A_eq": A_eq, "b_eq": b_eq, "bounds": bounds, "integrality": integrality}
    )
    if instance is not None and c is not None:
        raise TypeError("Give either an instance or c, not both.")
    source = _read(c if instance is None else instance, {**arrays, "maximize": True} if maximize else arrays)
    if source is not None and preset is not None:
        raise TypeError("Give either an instance or a preset, not both.")
    if source is None and problem is None:
        raise TypeError("Give an instance, or name a problem to see its example, as in show(problem='lp').")
    if mode not in ("watch", "predict", "practice"):
        raise ValueError(f"mode must be 'watch', 'predict' or 'practice', not {mode!r}.")
    first_step = 0 if mode == "predict" else None
    state = {
        "problem": problem or (source.problem if isinstance(source, Program) else ""),
        "preset": preset,
        "text": source.text() if isinstance(source, Program) else source,
        "method": method,
        "compare": None if compare is None else _ids(compare),
        "set": as_stored("set", set or {}),
        "step": first_step if step is None else operator.index(step),
        "mode": None if mode == "watch" else mode,
    }
    attributes = {"view": view, "theme": theme, "controls": " ".join(_ids(controls)) if controls else None}
    return Figure(without_none(state), without_none(attributes), height)


def _read(instance: object, arrays: dict[str, Array]) -> str | Program | None:
    if instance is None or isinstance(instance, str | PulpModel):
        if arrays:
            raise TypeError(f"{', '.join(arrays)} can only go with the costs c.")
        return from_pulp(instance) if isinstance(instance, PulpModel) else instance
    if isinstance(instance, bytes | Mapping) or not hasattr(instance, "__len__"):
        raise TypeError(f"An instance is a text, a PuLP model or a list of costs, not {type(instance).__name__}.")
    return from_arrays(instance, **arrays)


def _ids(ids: str | Sequence[str]) -> list[str]:
    return ids.replace(",", " ").split() if isinstance(ids, str) else list(ids)
