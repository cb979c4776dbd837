"""The widget. www/notebook/protocol.ts describes what passes between it and the page."""

from __future__ import annotations

import time
from importlib.resources import files
from threading import RLock
from typing import Any
from uuid import uuid4

import anywidget
import traitlets
from IPython.display import DisplayHandle, display

from ._still import Still, picture_bundle, text_bundle

STATIC = files("optiscope") / "static"

#: The parts of a stored state that are attributes of a figure.
FIELDS = ("problem", "text", "method", "compare", "set", "step")
#: What no longer applies once Python has changed one of those.
OUTDATED = {"problem": ("preset", "suggested"), "text": ("preset",), "method": ("suggested", "follow")}
#: Seconds within which the figures of one page share one copy of the program.
SHARING_TIME = 10.0

WAITING = "optiscope draws this when the cell is run in a browser."

#: When each page was last sent the program.
_served: dict[str, float] = {}


class Figure(anywidget.AnyWidget):
    """A live explorer. Its attributes follow the reader, and all but `result` and `error` may be assigned."""

    _esm = (STATIC / "widget.js").read_text(encoding="utf-8")

    problem = traitlets.Unicode(help="The problem's id. Empty until the page has recognised the text.")
    text = traitlets.Unicode(help="The instance.")
    method = traitlets.Unicode(None, allow_none=True, help="A method's id, or None for the one that suits best.")
    compare = traitlets.List(traitlets.Unicode(), help="Further methods, to race against the first.")
    set: traitlets.Dict[str, Any] = traitlets.Dict(help="Parameters, by id.")
    step = traitlets.Int(None, allow_none=True, min=0, help="The step on show, from 0. None asks for the last.")
    result: traitlets.Instance[dict[str, Any] | None] = traitlets.Instance(
        dict, allow_none=True, read_only=True, help="The first method's result, or None while it is not known."
    )
    error = traitlets.Unicode(None, allow_none=True, read_only=True, help="Why there is no result, or None.")

    _order: traitlets.Dict[str, Any] = traitlets.Dict().tag(sync=True)
    _look: traitlets.Dict[str, Any] = traitlets.Dict().tag(sync=True)

    def __init__(self, state: dict[str, Any], attributes: dict[str, str], height: int | None = None) -> None:
        name = f"optiscope-{uuid4().hex}"
        super().__init__(
            _order={"revision": 0, "state": state},
            _look={"name": name, "attributes": attributes, "height": height},
            **{field: state[field] for field in FIELDS if field in state},
        )
        # The page's messages may come on another thread than the cells run on.
        self._lock = RLock()
        #: The attributes as the page has them or is about to, to tell Python's changes from the reader's.
        self._agreed = {field: getattr(self, field) for field in FIELDS}
        self._still: Still | None = None
        self._still_output = DisplayHandle(name)  # type: ignore[no-untyped-call]
        self._is_displayed = False
        self.observe(self._pass_on, FIELDS)
        self.on_msg(self._receive)

    def __repr__(self) -> str:
        return f"<optiscope figure: {self.problem or 'an instance'}>"

    def _ipython_display_(self) -> None:
        self._is_displayed = True
        self._still_output.display(self._still_bundle(), raw=True)  # type: ignore[no-untyped-call]
        bundle = self._repr_mimebundle_()
        if bundle:
            data, metadata = bundle
            display({**data, "text/plain": ""}, metadata=metadata, raw=True)  # type: ignore[no-untyped-call]

    def _still_bundle(self) -> dict[str, str]:
        name = self._look["name"]
        if self._still:
            return picture_bundle(name, self._still)
        return text_bundle(name, self.text, self.error or (self.result["message"] if self.result else WAITING))

    def _keep(self, still: Still | None) -> None:
        self._still = still
        if self._is_displayed:
            self._still_output.update(self._still_bundle(), raw=True)  # type: ignore[no-untyped-call]

    def _pass_on(self, change: traitlets.Bunch) -> None:
        """Tells the page of an assignment, and forgets what no longer holds."""
        field = change["name"]
        with self._lock, self.hold_trait_notifications():
            value = getattr(self, field)
            if value == self._agreed[field]:
                return
            self._agreed[field] = value
            state = {**self._order["state"], field: as_stored(field, value)}
            if field != "step":
                state.update(dict.fromkeys([*OUTDATED.get(field, ()), "moves"]))
                self._adopt({"step": state.get("step")}, result=None, error=None)
            self._order = {"revision": self._order["revision"] + 1, "state": without_none(state)}
            self._keep(None)

    def _adopt(self, fields: dict[str, Any], result: object, error: str | None) -> None:
        self._agreed.update(fields)
        for name, value in {**fields, "result": result, "error": error}.items():
            self.set_trait(name, value)

    def _receive(self, _widget: object, message: dict[str, Any], _buffers: object) -> None:
        if message["kind"] == "program":
            self._serve(message["page"])
            return
        with self._lock, self.hold_trait_notifications():
            # A message may wait behind many cells, and must not undo what they assigned.
            if message["revision"] != self._order["revision"]:
                return
            if message["kind"] == "still":
                self._keep(Still(**message["still"]) if message["still"] else None)
                return
            state = message["state"]
            self._order = {"revision": message["revision"], "state": state, "author": message["author"]}
            fields = {field: state.get(field, self.trait_defaults(field)) for field in FIELDS}
            self._adopt({**fields, "step": message["step"]}, message["result"], message["error"])

    def _serve(self, page: str) -> None:
        """Sends the program as a message, which unlike a widget's state is never saved in the notebook."""
        now = time.monotonic()
        if page not in _served or now - _served[page] > SHARING_TIME:
            _served[page] = now
            self.send({"kind": "program"}, [(STATIC / "optiscope.standalone.js").read_bytes()])


def as_stored(field: str, value: Any) -> Any:
    """A stored state holds its parameters as text."""
    if field != "set":
        return value
    return {name: str(each).lower() if str(each) in ("True", "False") else str(each) for name, each in value.items()}


def without_none(entries: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in entries.items() if value is not None}
