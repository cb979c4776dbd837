"""The static picture: an output of its own, saved with the notebook and hidden while the figure is live."""

from base64 import b64encode
from dataclasses import dataclass
from html import escape

#: Before there is a picture, this much of the instance stands in for it.
MOST_LETTERS = 1500

#: JupyterLab shows an error in place of a widget whose kernel is gone. The picture before it is enough.
HIDE_DEAD_WIDGET = (
    "<style>.jp-OutputArea-child:has(.optiscope-still) + .jp-OutputArea-child:not(:has(.optiscope-figure))"
    "{ display: none }</style>"
)


@dataclass(frozen=True)
class Still:
    svg: str
    description: str
    caption: str


def _html(name: str, content: str) -> str:
    return f'<div class="optiscope-still {name}">{content}</div>{HIDE_DEAD_WIDGET}'


def picture_bundle(name: str, still: Still) -> dict[str, str]:
    # An untrusted notebook shows no SVG output, but it does show an image within HTML.
    source = f"data:image/svg+xml;base64,{b64encode(still.svg.encode()).decode()}"
    content = f'<img src="{source}" alt="{escape(still.description)}"><p>{escape(still.caption)}</p>'
    return {"text/html": _html(name, content), "image/svg+xml": still.svg, "text/plain": still.caption}


def text_bundle(name: str, text: str, note: str) -> dict[str, str]:
    opening = text if len(text) <= MOST_LETTERS else f"{text[:MOST_LETTERS]}…"
    content = f"<pre>{escape(opening)}</pre><p>{escape(note)}</p>"
    return {"text/html": _html(name, content), "text/plain": f"{opening}\n{note}"}
