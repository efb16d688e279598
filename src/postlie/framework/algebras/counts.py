"""What a variety tells of the multilinear parts of its free algebra."""

from collections.abc import Iterable
from typing import Literal

import attrs

from postlie.display.boxes import Either, Glyphs, Grid, Line, Page, Prose
from postlie.display.notebook import Displayed
from postlie.errors import PostLieError
from postlie.framework.identities.dimensions import Partition

_FORMAT = 1


class Dimensions(list[int], Displayed):
    """A list of the dimensions, from arity 1 on."""

    def as_dict(self) -> dict[str, object]:
        return {"format": _FORMAT, "dimensions": list(self)}

    def as_page(self) -> Page:
        arities = range(1, len(self) + 1)
        yield Either(
            text=[Prose(", ".join(map(str, self)))],
            typeset=[_two_rows("arity", map(str, arities), "dimension", self)],
        )


class Multiplicities(dict[Partition, int], Displayed):
    """A dictionary from the partitions of n to the multiplicities that are not zero.

    (n,) is the trivial representation of Sₙ, and (1, …, 1) is the sign.
    """

    def as_dict(self) -> dict[str, object]:
        rows = [{"partition": list(shape), "multiplicity": m} for shape, m in self.items()]
        return {"format": _FORMAT, "multiplicities": rows}

    def as_page(self) -> Page:
        shapes = [f"({', '.join(map(str, shape))})" for shape in self]
        table = _two_rows("partition", shapes, "multiplicity", self.values())
        yield table if self else Prose("This arity has dimension 0.")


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
        return "undecided" if self.obstruction is None else "refuted"

    def __bool__(self) -> bool:
        if self.obstruction is None:
            raise PostLieError("the test cannot prove that an operad is Koszul; see its status")
        return False

    def as_dict(self) -> dict[str, object]:
        return {"format": _FORMAT, "status": self.status, **attrs.asdict(self)}

    def as_page(self) -> Page:
        series = "the generating series of the operad and of its dual"
        if self.obstruction is None:
            yield Prose(f"UNDECIDED: {series} are inverse up to arity {self.arity}.")
            yield Prose("A Koszul operad passes this test, but passing does not prove it Koszul.")
        else:
            yield Prose(f"NOT KOSZUL: {series} are not inverse in arity {self.obstruction}.")
