"""All Rota–Baxter operators of a weight."""

from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from functools import cached_property
from itertools import product
from math import prod

import attrs

from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Scalar
from postlie.arithmetic.solving.deadline import Deadline
from postlie.arithmetic.solving.solutions import Solution
from postlie.classification.searches.family import Parametrized, largest_first
from postlie.classification.searches.pieces import Piece
from postlie.classification.searches.question import bracket_table, finite_table, plainly
from postlie.classification.searches.results import Families, gathered
from postlie.classification.searches.systems import families_of
from postlie.display.boxes import Caption, Equations, Fence, Glyphs, Indented, Page
from postlie.errors import located
from postlie.framework.algebras.algebra import Algebra, require_algebra
from postlie.framework.algebras.morphism import Morphism, listed
from postlie.framework.algebras.table import Constants, Table, mapped_items
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.linear.element import Element
from postlie.framework.linear.terms import Key, Terms, collected
from postlie.instances.constructions.inputs import Images, Names, read_linear_map, widened
from postlie.instances.constructions.rota_baxter import RotaBaxterAlgebra

# The places of the weight and the operator among the constants. No operation has these names.
_WEIGHT, _IMAGE = ("the weight",), "the image"


@attrs.frozen(slots=False, repr=False)
class OperatorFamily(Parametrized):
    """The operators at the complex parameters where `equations` vanish and `nonzero` do not."""

    _base: Table

    @cached_property
    def operator(self) -> Morphism:
        """The linear map, whose ring assumes `equations` and `nonzero`."""
        constants = mapped_items(self._constants, self._ring.convert)
        own = frozenset(item for item in constants if item[0][0] in self._base.arities)
        base = attrs.evolve(self._base, constants=own, ring=self._ring)
        return listed(base, base, _images(constants))

    @cached_property
    def algebra(self) -> RotaBaxterAlgebra:
        """On a Lie algebra, the post-Lie algebra that `from_rota_baxter` makes of the operator."""
        return RotaBaxterAlgebra._of(self.operator, dict(self._constants).get(_WEIGHT, 0))

    def contains(self, images: Images) -> bool:
        """Whether a map with no parameters, given as for `from_rota_baxter`, is a member."""
        base = attrs.evolve(self._base, constants=frozenset(), ring=QQ)
        operator = read_linear_map(base, base, images, ())
        entries = [((_IMAGE, a, b), c) for a in base.names for b, c in operator._images[a].items()]
        return self._has_member(frozenset(entries), "the map")

    __contains__ = contains

    @cached_property
    def _own_piece(self) -> tuple[list[Key], Piece]:
        entries = {place: c for place, c in self._constants if place[0] == _IMAGE}
        return list(entries), self._piece(entries.values())

    def _shown(self) -> dict[Element, Element]:
        space = attrs.evolve(self._base, constants=frozenset(), ring=self._solution.ring)
        images = _images(self._constants)
        return {space.wrap_terms({a: 1}): space.wrap_terms(images.get(a, {})) for a in space.names}

    def as_dict(self) -> dict[str, object]:
        """Plain data for JSON, with every formula as text."""
        return self._data({"images": {str(x): str(image) for x, image in self._shown().items()}})

    def _table(self) -> Indented:
        name = Glyphs("R", "italic"), Fence("(")
        sides = tuple(((*name, x, Fence(")")), (image,)) for x, image in self._shown().items())
        return self._with_conditions([Equations(sides)], [Equations(sides)])

    def as_page(self) -> Page:
        return [Caption(self._headline()), self._table()]


def _images(constants: Constants) -> dict[Key, Terms]:
    images: dict[Key, Terms] = {}
    for place, c in constants:
        if place[0] == _IMAGE:
            images.setdefault(place[1], {})[place[2]] = c
    return images


def rota_baxter_operators(
    g: Algebra,
    weight: object = 1,
    *,
    parameters: Names = (),
    time_limit: float | None = None,
    executor: Executor | None = None,
) -> Families[OperatorFamily]:
    """All linear maps over ℂ with [Rx,Ry] = R([Rx,y] + [x,Ry] + λ[x,y]), for the weight λ.

    Of a Lie algebra only the bracket counts. In another variety, every operation takes its place.
    The unknown r12 is the coefficient of the second basis element in the image of the first.

    >>> import postlie as pl
    >>> [f.dimension for f in rota_baxter_operators(pl.from_table("x y", {"x,y": "y"}), 0)]
    [2, 2]
    """
    deadline, is_lie = Deadline(time_limit, executor), isinstance(require_algebra(g), LieAlgebra)
    table = bracket_table(g, "the bracket") if is_lie else finite_table(g)
    base = widened(table, [weight], parameters)
    with located("the weight"):
        scalar = base.ring.convert(weight)
    numbers, prefix = [str(i) for i in range(1, len(base.names) + 1)], "r"
    indices = [*map(("_" * (len(numbers) > 9)).join, product(numbers, repeat=2))]
    while {*base.names, *base.ring.parameters} & {prefix + index for index in indices}:
        prefix += "r"

    def system(
        unknowns: list[Scalar], lifted: Callable[[Scalar], Scalar]
    ) -> tuple[Iterable[Scalar], dict[tuple[Key, ...], Scalar]]:
        matrix = dict(zip(product(base.names, repeat=2), unknowns, strict=True))
        given = {place: lifted(c) for place, c in base._constants}
        entries = {(_IMAGE, *pair): c for pair, c in matrix.items()}
        equations = _equations(base, given, matrix, lifted(scalar))
        return equations, given | entries | {_WEIGHT: lifted(scalar)}

    def result(found: list[tuple[Solution, Constants]], complete: bool) -> Families[OperatorFamily]:
        families = tuple(OperatorFamily(*each, base) for each in largest_first(found))
        return Families(
            families, complete, f"Rota–Baxter operators of weight {scalar} on {plainly(table)}"
        )

    names = [prefix + index for index in indices]
    return gathered(families_of(base.ring, names, system, deadline), result)


def _equations(base: Table, given: Terms, matrix: Terms, weight: Scalar) -> Iterable[Scalar]:
    """m(Rx, Ry, …) is R of the sum in which some k > 0 arguments lack R, times λ^(k − 1)."""
    terms = []
    for (name, *arguments, key), c in sorted(given.items()):
        for sources in product([None, *base.names], repeat=len(arguments)):
            pairs = list(zip(sources, arguments, strict=True))
            value = prod((matrix[a, b] for a, b in pairs if a), start=c)
            place = name, *(a or b for a, b in pairs)
            if bare := sources.count(None):
                value = prod([weight] * (bare - 1), start=-value)
                terms += [((*place, k), value * matrix[key, k]) for k in base.names]
            else:
                terms.append(((*place, key), value))
    return collected(terms).values()
