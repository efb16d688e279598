"""What Jupyter shows: words as HTML, and formulas as pictures."""

from base64 import b64encode
from contextlib import suppress
from itertools import groupby

import attrs

from postlie.display import boxes
from postlie.display.boxes import Block, Page
from postlie.display.drawing import as_markup
from postlie.display.formats import Format
from postlie.display.latex import Latex, is_prose
from postlie.display.plain import Text, plain
from postlie.display.svg import TONES, Svg
from postlie.errors import PostLieError

NOTEBOOK_TERMS = 100
_NOTEBOOK_WIDTH = 84
_CELL = "text-align:left;vertical-align:top"


@attrs.frozen(kw_only=True)
class Html(Format):
    def write(self, page: Page) -> str:
        parts = []
        for kind, run in groupby(self.typeset_blocks(page), type):
            markup = "".join(map(self._block, run))
            parts.append(f"<table>{markup}</table>" if kind is boxes.Entry else markup)
        return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'

    def _block(self, block: Block) -> str:
        match block:
            case boxes.Prose(parts):
                # As a picture the words would be in another font than the lines around them.
                return self._block(boxes.Caption(plain(parts)))
            case boxes.Caption(text):
                return f"<div>{'<br>'.join(map(_words, text.splitlines()))}</div>"
            case boxes.Entry(mark, title, summary, details, tone):
                below = self.typeset_blocks([summary, *details])
                return (
                    f'<tr><td style="{_CELL};color:{TONES[tone]}"><b>{_words(mark)}</b></td>'
                    f'<td style="{_CELL}">{_words(title)}</td>'
                    f'<td style="{_CELL}">{"".join(map(self._block, below))}</td></tr>'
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
    """Has a page, from which its text, its LaTeX and its pictures all come.

    Jupyter shows the text of what has no page, such as an algebra of infinite dimension.
    """

    __slots__ = ()

    def as_page(self) -> Page:
        """By default one formula, which `as_phrase` gives, and whose text is the class's own."""
        return [(self,)]

    def __repr__(self) -> str:
        return Text().write(self.as_page())

    def _repr_latex_(self) -> str | None:
        latex = Latex(max_terms=NOTEBOOK_TERMS)
        with suppress(PostLieError):
            text = latex.write(blocks := list(latex.typeset_blocks(latex.blocks(self))))
            return text if is_prose(blocks) else rf"$\displaystyle {text}$"
        return None

    def _repr_html_(self) -> str | None:
        with suppress(PostLieError):
            return Html(width=_NOTEBOOK_WIDTH, max_terms=NOTEBOOK_TERMS).render(self)
        return None
