"""What a variety tells of the multilinear parts of its free algebra."""

from collections.abc import Iterable, Mapping
from typing import Literal

import attrs

from postlie.arithmetic.scalars.ring import Scalar
from postlie.display.boxes import Either, Glyphs, Grid, Line, Page, Prose, relations
from postlie.display.data import data_of
from postlie.display.notebook import Displayed
from postlie.display.plain import plain
from postlie.errors import PostLieError
from postlie.framework.identities.dimensions import Partition


class _Generic(Displayed):
    #: With parameters, the numbers are right wherever none of these polynomials vanishes.
    nonzero: tuple[Scalar, ...] = ()

    def _assumption(self) -> Page:
        if self.nonzero:
            yield Prose("This assumes ", *relations(nonzero=self.nonzero), ".")


class Dimensions(list[int], _Generic):
    """A list of the dimensions, from arity 1 on."""

    def __init__(self, dimensions: Iterable[int] = (), nonzero: tuple[Scalar, ...] = ()) -> None:
        super().__init__(dimensions)
        self.nonzero = nonzero

    as_dict = data_of("nonzero", dimensions=list)

    def __repr__(self) -> str:
        return plain((super().__repr__(), *_where(self.nonzero)))

    def as_page(self) -> Page:
        arities = range(1, len(self) + 1)
        yield Either(
            text=[Prose(", ".join(map(str, self)))],
            typeset=[_two_rows("arity", map(str, arities), "dimension", self)],
        )
        yield from self._assumption()


class Multiplicities(dict[Partition, int], _Generic):
    """A dictionary from the partitions of n to the multiplicities that are not zero.

    (n,) is the trivial representation of Sₙ, and (1, …, 1) is the sign.
    """

    def __init__(self, counts: Mapping[Partition, int], nonzero: tuple[Scalar, ...] = ()) -> None:
        super().__init__(counts)
        self.nonzero = nonzero

    as_dict = data_of(
        "nonzero",
        multiplicities=lambda self: [{"partition": p, "multiplicity": m} for p, m in self.items()],
    )

    def __repr__(self) -> str:
        return plain((super().__repr__(), *_where(self.nonzero)))

    def as_page(self) -> Page:
        shapes = [f"({', '.join(map(str, shape))})" for shape in self]
        table = _two_rows("partition", shapes, "multiplicity", self.values())
        yield table if self else Prose("This arity has dimension 0.")
        yield from self._assumption()


def _where(nonzero: tuple[Scalar, ...]) -> Line:
    return (" where ", *relations(nonzero=nonzero)) if nonzero else ()


def _two_rows(above: str, heads: Iterable[str], below: str, values: Iterable[int]) -> Grid:
    def row(title: str, cells: Iterable[object]) -> tuple[Line, ...]:
        return (Glyphs(title, "words"),), *((Glyphs(str(cell)),) for cell in cells)

    rows = row(above, heads), row(below, values)
    return Grid("l|" + "c" * (len(rows[0]) - 1), rows, rules=(1,))


@attrs.frozen(repr=False)
class KoszulTest(Displayed):
    """Whether the generating series of an operad and of its dual are inverse, up to `arity`.

    They are if the operad is Koszul. So the test can refute that, and can never prove it.
    """

    arity: int
    #: The first arity in which they are not inverse.
    obstruction: int | None

    @property
    def status(self) -> Literal["refuted", "undecided"]:
        """It is never more than undecided that the operad is Koszul."""
        return "undecided" if self.obstruction is None else "refuted"

    def __bool__(self) -> bool:
        if self.obstruction is None:
            raise PostLieError("the test cannot prove that an operad is Koszul; see its status")
        return False

    as_dict = data_of("status", "arity", "obstruction")

    def as_page(self) -> Page:
        series = "the generating series of the operad and of its dual"
        if self.obstruction is None:
            yield Prose(f"UNDECIDED: {series} are inverse up to arity {self.arity}.")
            yield Prose("A Koszul operad passes this test, but passing does not prove it Koszul.")
        else:
            yield Prose(f"NOT KOSZUL: {series} are not inverse in arity {self.obstruction}.")
