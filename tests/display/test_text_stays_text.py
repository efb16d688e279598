import re
from base64 import b64decode
from html.parser import HTMLParser
from xml.etree import ElementTree

from hypothesis import given, settings, strategies as st
from picture_subjects import HOSTILE, named, sl2

import postlie as pl
from postlie.display.latex_text import formula_in_prose, in_math, in_prose

SHOWN = HOSTILE.replace("\x1b", r"\x1b").replace("\u202e", r"\u202e")
TEXTS = st.text(min_size=1) | st.text("ab1 _^{}[]()$%&#\\'′⁻¹₂∗+-*/,|>S", min_size=1)


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.pieces, self.pictures = set(), [], []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        if tag == "img":
            self.pictures.append(b64decode(dict(attributes)["src"].partition(",")[2]).decode())

    def handle_data(self, data):
        self.pieces.append(data)


def words_in(svg):
    root = ElementTree.fromstring(svg)
    assert {e.tag.partition("}")[2] for e in root.iter()} <= {"svg", "g", "text", "path", "circle"}
    return " ".join(root.itertext())


def test_a_description_is_shown_as_it_is():
    g = sl2(description=HOSTILE)
    assert SHOWN in words_in(pl.svg(g, width=None))
    page = Page(g._repr_html_())
    assert page.tags == {"div", "span", "img"}
    assert SHOWN in "".join(page.pieces)


def test_mathjax_finds_no_formula_in_a_description():
    page = Page(sl2(description=r"$x$ and \(y\)")._repr_html_())
    assert not any(re.search(r"\$.*\$|\\\(", piece) for piece in page.pieces)


def test_a_name_is_shown_as_it_is():
    (picture,) = Page(named(HOSTILE)._repr_html_()).pictures
    assert words_in(picture) == SHOWN


def is_balanced(latex):
    depth = 0
    for character in re.sub(r"\\.", "", latex):
        depth += (character == "{") - (character == "}")
        if depth < 0 or character in "%#&":
            return False
    return not depth and not latex.replace("\\\\", "").endswith("\\")


@settings(max_examples=100, deadline=None)
@given(TEXTS)
def test_any_name_gives_well_formed_ascii(name):
    x = 2 * named(name)
    latex, svg = pl.latex(x, width=None), pl.svg(x)
    assert (latex + svg).isascii()
    assert (latex + svg).isprintable()
    assert is_balanced(latex)
    assert words_in(svg)


@settings(max_examples=100, deadline=None)
@given(TEXTS)
def test_any_words_give_balanced_latex(text):
    for latex in in_math(text), in_prose(text), formula_in_prose(text):
        assert latex.isascii()
        assert is_balanced(latex)
        assert re.sub(r"\\.", "", latex).count("$") % 2 == 0
