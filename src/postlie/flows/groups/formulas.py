"""The operations of a post-group as polynomials in coordinates."""

from collections.abc import Iterator, Mapping

import attrs

from postlie.arithmetic.scalars.ring import Scalar
from postlie.display.boxes import (
    NEGATIVE,
    ONE,
    Caption,
    Equations,
    Formula,
    Glyphs,
    Line,
    Operator,
    Page,
    Scripts,
    Spelt,
    assumptions,
    fenced,
    listed,
)
from postlie.display.data import data_of
from postlie.display.notebook import Displayed
from postlie.framework.algebras.algebra import AlgebraElement

_X, _Y, _U, _V = (Glyphs(letter, "italic") for letter in "xyuv")

#: How the results of each operation are written, in plain text and in a formula.
SIDES: dict[str, list[tuple[str, Formula]]] = {
    "multiply": [("(x · y)", fenced((_X, Operator("·"), _Y)))],
    "act": [("(x ▷ y)", fenced((_X, Operator("▷"), _Y)))],
    "star": [("(x ∗ y)", fenced((_X, Operator("∗"), _Y)))],
    "inverse": [("inverse(x)", fenced((_X, Scripts(above=(NEGATIVE, ONE)))))],
    "star_inverse": [
        ("star_inverse(x)", fenced((_X, Scripts(above=(Glyphs("∗"), NEGATIVE, ONE)))))
    ],
    "yang_baxter": [("u", (_U,)), ("v", (_V,))],
}


@attrs.frozen(repr=False)
class GroupFormulas(Displayed, Mapping[str, tuple[Scalar, ...]]):
    """For each operation, the coordinates of its value at `x` and `y`, in the order of the basis.

    The Yang–Baxter map (x, y) ↦ (u, v) has those of u, and then those of v.
    """

    x: AlgebraElement
    y: AlgebraElement
    _values: Mapping[str, tuple[AlgebraElement, ...]]

    def __getitem__(self, name: str) -> tuple[Scalar, ...]:
        return tuple(c for value in self._values[name] for c in _coordinates(value))

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    as_dict = data_of(
        basis=lambda self: self.x.parent.generators(),
        x=lambda self: _coordinates(self.x),
        y=lambda self: _coordinates(self.y),
        formulas=dict,
        is_part=True,
    )

    def as_page(self) -> Page:
        basis = listed((element,) for element in self.x.parent.generators())
        yield ("in the basis ", *basis)
        for name, values in self._values.items():
            if name == "yang_baxter":
                yield Caption("The Yang–Baxter map sends (x, y) to (u, v):")
            sides = (
                (_indexed(*side, number), (c,))
                for side, value in zip(SIDES[name], values, strict=True)
                for number, c in enumerate(_coordinates(value), start=1)
            )
            yield Equations(tuple(sides), columns=1, noun="coordinate")
        yield from assumptions(self.x.parent.ring)


def _indexed(text: str, formula: Formula, number: int) -> Line:
    return (Spelt(f"{text}_{number}", (*formula, Scripts((Glyphs(str(number)),)))),)


def _coordinates(x: AlgebraElement) -> list[Scalar]:
    return [x.parent.ring(x.raw_terms.get(key, 0)) for key in x.parent.finite_keys]
