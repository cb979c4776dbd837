"""The widget's side of the protocol, with the page's messages played to it. tests/hosts has the real page."""

import json
from typing import Any
from unittest.mock import patch

import ipywidgets
import pytest
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
from traitlets import TraitError

from optiscope import Figure, show

TEXT = "max 3x + 2y\nx + y <= 4\nx <= 3\n"
RESULT = {"objective": 11, "message": "Optimal."}


def hear(figure: Figure, **message: Any) -> None:
    figure._handle_custom_msg(message, [])


def report(figure: Figure, revision: int, text: str = TEXT) -> None:
    state = {"problem": "lp", "text": text, "set": {}}
    hear(figure, kind="report", revision=revision, author="view", state=state, step=2, result=RESULT, error=None)


def order(figure: Figure) -> Any:
    return figure.get_state()["_order"]


def test_a_report_fills_in_the_attributes_before_any_observer_hears_of_it() -> None:
    figure = show(problem="lp", preset="pentagon")
    heard = []
    figure.observe(lambda _: heard.append((figure.text, figure.step, figure.result)), ["text", "result"])
    report(figure, 0)
    assert heard == [(TEXT, 2, RESULT)] * 2
    assert order(figure)["revision"] == 0


def test_a_late_report_neither_undoes_an_assignment_nor_answers_it() -> None:
    figure = show(TEXT)
    report(figure, 0)
    figure.text = "max x\nx <= 1"
    report(figure, 0)
    assert (figure.text, figure.step, figure.result) == ("max x\nx <= 1", None, None)
    assert order(figure) == {"revision": 1, "state": {"problem": "lp", "text": "max x\nx <= 1", "set": {}}}


def test_another_step_keeps_the_result_and_other_parameters_do_not() -> None:
    figure = show(TEXT)
    report(figure, 0)
    figure.step = 1
    assert figure.result == RESULT
    figure.set = {"seed": 7, "panes": True}
    assert figure.result is None
    assert order(figure)["state"] == {"problem": "lp", "text": TEXT, "set": {"seed": "7", "panes": "true"}, "step": 1}


def test_an_observer_may_assign() -> None:
    figure = show(TEXT)
    figure.observe(lambda _: setattr(figure, "step", 0), "result")
    report(figure, 0)
    assert (figure.step, order(figure)["revision"], order(figure)["state"]["step"]) == (0, 1, 0)


def test_a_slider_can_set_the_step() -> None:
    figure = show(TEXT)
    slider = ipywidgets.IntSlider()
    ipywidgets.dlink((slider, "value"), (figure, "step"))
    slider.value = 2
    assert order(figure)["state"]["step"] == 2


@pytest.mark.parametrize(("name", "value"), [("result", RESULT), ("step", -1), ("text", 3)])
def test_what_makes_no_sense_cannot_be_assigned(name: str, value: object) -> None:
    with pytest.raises(TraitError):
        setattr(show(TEXT), name, value)


def test_the_program_is_in_no_state_and_goes_once_to_each_page() -> None:
    figures = [show(TEXT) for _ in range(10)]
    assert len(json.dumps([figure.get_state() for figure in figures])) < 100_000
    with patch.object(Figure, "send") as send:
        for page in ["first", "reloaded"]:
            for figure in figures:
                hear(figure, kind="program", page=page)
    assert [len(call.args[1][0]) > 1_000_000 for call in send.call_args_list] == [True, True]


def test_the_static_output_keeps_text_as_text_and_never_shows_another_instance() -> None:
    InteractiveShell.instance()
    figure = show("<b>first</b>")
    with capture_output() as captured:
        figure._ipython_display_()
        still = {"svg": "<svg></svg>", "description": '"><b>', "caption": "x <b> y"}
        hear(figure, kind="still", revision=0, still=still)
        figure.text = "second"
    before, widget, picture, after = (output.data for output in captured.outputs)
    assert "&lt;b&gt;first" in before["text/html"]
    assert widget["application/vnd.jupyter.widget-view+json"]["model_id"] == figure.model_id
    assert picture["image/svg+xml"] == "<svg></svg>"
    assert "<b>" not in picture["text/html"]
    assert "image/svg+xml" not in after
    assert "second" in after["text/html"]
