"""Files that a release has written. They are never edited: every later release reads them."""

from pathlib import Path

import pytest
from file_subjects import Window, sl2

import postlie as pl

SAMPLES = Path(__file__).parent / "samples"
WINDOW = Window()


def family():
    product = {"x,x": "sqrt(3) c/s y"}
    constraints = {"equations": ["c^2 + s^2 = 1"], "nonzero": ["c"]}
    return pl.from_table("x y", {"x,y": "y"}, product, "c s", **constraints)


EXPECTED = {
    "algebra": lambda: sl2(name="sl2", description="Split into triangular parts."),
    "algebra-family": family,
    "algebra-ring": lambda: sl2(ring=pl.ring("k", radicals="I", rational_functions=True)),
    "matrix-algebra": lambda: pl.gl(2, splitting="qr"),
    "free-lie": lambda: pl.FreeLie("x y"),
    "free-pre-lie": lambda: pl.FreePreLie(ring=pl.ring("k")),
    "free-post-lie": lambda: pl.FreePostLie("a b"),
    "vector-fields": lambda: pl.vector_fields("x y"),
    "group-fields": lambda: pl.group_fields(pl.so(3), "x y z"),
    "element-field": lambda: pl.vector_fields("x y")("x^2 y dx - dy"),
    "example": lambda: pl.example("witt"),
    "double": lambda: sl2().double(),
    "adjoint": lambda: sl2().adjoint(),
    "enveloping": lambda: pl.enveloping(pl.FreePostLie(), pbw=True),
    "star-algebra": lambda: pl.enveloping(sl2()).star_algebra(),
    "element": lambda: pl.enveloping(sl2())("f e^2 - 1/2"),
    "element-forests": lambda: pl.enveloping(pl.FreePostLie())("[[]] [] - 3 [[][[]]]"),
    "element-tensor": lambda: pl.enveloping(sl2())("e^2 f").coproduct(),
    "element-external": lambda: WINDOW.monomial(-2) / 3,
}


@pytest.mark.parametrize("suffix", ["toml", "json"])
@pytest.mark.parametrize("name", EXPECTED)
def test_format_1_still_opens(name, suffix):
    algebra = WINDOW if "external" in name else None
    assert pl.load(SAMPLES / f"1-{name}.{suffix}", algebra=algebra) == EXPECTED[name]()
