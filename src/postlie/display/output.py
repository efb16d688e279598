"""`text`, `latex` and `svg`."""

from postlie.display.formats import DEFAULT_WIDTH
from postlie.display.latex import Latex
from postlie.display.plain import Text
from postlie.display.svg import Svg


def text(value: object) -> str:
    """Plain text for anything that `latex` takes. For an algebra that is its table.

    >>> from postlie import lie_algebra
    >>> text(lie_algebra("r2")).splitlines()[0]
    '[e1, e2] = e2'
    """
    return Text().render(value)


def latex(
    value: object,
    *,
    tikz: bool = False,
    width: int | None = DEFAULT_WIDTH,
    max_terms: int | None = None,
) -> str:
    r"""LaTeX for a scalar, an element, a tensor, a series, a table, a method, a report and more.

    It needs the packages amsmath and amssymb. What has sentences, such as a report, is text;
    all else goes between `\[` and `\]`.

    With `tikz`, trees are drawn, which needs that package too. Lines break after about `width`
    characters, or never if it is `None`. With `max_terms`, a longer sum ends in the number of
    terms left out.

    >>> from postlie import gl
    >>> print(latex(gl(2)("E11/2 - E21")))
    \frac{1}{2}\,E_{11} - E_{21}
    """
    return Latex(tikz=tikz, width=width, max_terms=max_terms).render(value)


def svg(value: object, *, width: int | None = DEFAULT_WIDTH, max_terms: int | None = None) -> str:
    """The text of an SVG picture of anything that `latex` takes, with trees drawn as trees.

    >>> from postlie import FreePostLie
    >>> svg(FreePostLie()("[[]]")).startswith("<svg")
    True
    """
    return Svg(width=width, max_terms=max_terms).render(value)
