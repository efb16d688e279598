"""What Jupyter shows: words as HTML, and formulas as pictures."""

from base64 import b64encode
from contextlib import suppress
from itertools import groupby

import attrs

from postlie.display import boxes
from postlie.display.boxes import Block
from postlie.display.drawing import as_markup
from postlie.display.formats import Format
from postlie.display.latex import Latex, is_prose
from postlie.display.svg import TONES, Svg
from postlie.errors import PostLieError

NOTEBOOK_TERMS = 100
_NOTEBOOK_WIDTH = 84
_CELL = "text-align:left;vertical-align:top"


@attrs.frozen(kw_only=True)
class Html(Format):
    def write(self, blocks: list[Block]) -> str:
        parts = []
        for kind, run in groupby(blocks, type):
            markup = "".join(map(self._block, run))
            parts.append(f"<table>{markup}</table>" if kind is boxes.Entry else markup)
        return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'

    def _block(self, block: Block) -> str:
        match block:
            case boxes.Caption(text) | boxes.Prose(text):
                return f"<div>{'<br>'.join(map(_words, text.splitlines()))}</div>"
            case boxes.Entry(mark, title, details, tone):
                return (
                    f'<tr><td style="{_CELL};color:{TONES[tone]}"><b>{_words(mark)}</b></td>'
                    f'<td style="{_CELL}">{_words(title)}</td>'
                    f'<td style="{_CELL}">{"".join(map(self._block, details))}</td></tr>'
                )
        # Notebooks strip inline SVG from files that they do not trust, but keep images. An
        # image cannot see a dark theme, so it brings its own background.
        picture = b64encode(Svg(width=self.width).write([block]).encode()).decode()
        return (
            f'<div><img alt="formula" style="background-color:white" '
            f'src="data:image/svg+xml;base64,{picture}"></div>'
        )


def _words(text: str) -> str:
    # Not every notebook heeds the classes that turn MathJax off, but none reads across a tag.
    markup = as_markup(text)
    return markup.replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")


class Displayed:
    """Lets Jupyter show a class that has an entry in `renderers`.

    What cannot be typeset, such as an algebra of infinite dimension, is shown as its text.
    """

    __slots__ = ()

    def _repr_latex_(self) -> str | None:
        latex = Latex(max_terms=NOTEBOOK_TERMS)
        with suppress(PostLieError):
            text = latex.write(blocks := latex.blocks(self))
            return text if is_prose(blocks) else rf"$\displaystyle {text}$"
        return None

    def _repr_html_(self) -> str | None:
        with suppress(PostLieError):
            return Html(width=_NOTEBOOK_WIDTH, max_terms=NOTEBOOK_TERMS).render(self)
        return None
