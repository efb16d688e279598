"""The questions of `classify` and its relatives, from the arguments that a user gives."""

from collections.abc import Mapping
from typing import ClassVar

import attrs

from postlie import limits
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.solving.locus import Locus
from postlie.classification.searches.members import AlgebraFamily, Identification, entry_texts
from postlie.classification.searches.setting import SearchSetting
from postlie.classification.searches.tables import (
    PRODUCT,
    bracket_table,
    constants_of,
    finite_table,
    in_variety,
    like,
    plainly,
    require_given_identities,
    require_numbers,
    require_same_basis,
)
from postlie.errors import OperandError, PostLieError, quoted, require_integer
from postlie.framework.algebras.algebra import Algebra, require_algebra
from postlie.framework.algebras.table import Table
from postlie.framework.algebras.variety import Variety
from postlie.framework.identities.presentation import (
    BRACKET,
)
from postlie.framework.lie.lie import LIE, LieAlgebra
from postlie.framework.lie.post_lie import POST_LIE, PRE_LIE
from postlie.framework.linear.terms import Key
from postlie.instances.catalogue import varieties
from postlie.instances.tables.table import from_table


@attrs.frozen(slots=False)
class Question(SearchSetting):
    """A setting with its words, and the kind of family that answers it."""

    #: The `subject`, if it is not the usual one.
    title: str | None = attrs.field(default=None, kw_only=True)

    _kind: ClassVar[type[AlgebraFamily]] = AlgebraFamily

    def family(
        self,
        locus: Locus,
        description: str = "",
        identifications: tuple[Identification, ...] | None = None,
    ) -> AlgebraFamily:
        """The family of a part that carries constants in the basis of the question."""
        # A normal form may stand for isomorphic algebras at other values of the parameters.
        source = self.source if identifications is None else QQ
        return self._kind(locus, self, description, identifications, source=source)

    def as_dict(self) -> dict[str, object]:
        """What is given, as plain data for JSON."""
        kept, double = self.kept, self.double or self.pair
        return {
            "subject": self.subject,
            "basis": list(kept.names),
            "given": {m: entry_texts(kept, m) for m in kept.arities if m not in self.sought},
            "double_bracket": None if double is None else entry_texts(double, BRACKET),
        }

    @property
    def noun(self) -> str:
        """What is sought, in the plural."""
        variety, kind = self.kept.variety, f"operations {', '.join(self.sought)}"
        if self.sought in ((PRODUCT,), (BRACKET,)):
            kind = f"{self.sought[0]}s"
        elif all(self.kept.arities[name] == 1 for name in self.sought):
            kind = f"operators {', '.join(self.sought)}"
        noun = "post-Lie products" if variety == POST_LIE else f"{kind} of {variety.title}"
        return f"commutative {noun}" if self.commutative else noun

    @property
    def subject(self) -> str:
        """What is sought, and where."""
        if self.title is not None:
            return self.title
        place = plainly(self.kept)
        if self.pair is not None:
            if not constants_of(self.kept) and self.kept.variety == POST_LIE:
                noun = self.noun.replace("post-Lie products", "pre-Lie structures")
                return f"{noun} on {plainly(self.pair)}"
            return f"{self.noun} on {place} whose double is isomorphic to {plainly(self.pair)}"
        if self.double is not None:
            return f"{self.noun} with the given double bracket in this basis on {place}"
        return f"{self.noun} on {place}"


def question(
    g: Algebra,
    double: Algebra | Mapping[Key, object] | None = None,
    commutative: bool = False,
    variety: Variety | str | None = None,
) -> Question:
    """The question of `classify`, whose documentation says which operations are sought."""
    if not isinstance(commutative, bool):
        raise OperandError(f"commutative must be True or False, not {quoted(commutative)}")
    kept, sought = _kept_and_sought(require_algebra(g), variety)
    if commutative and any(kept.arities[name] != 2 for name in sought):
        raise PostLieError("only an operation with two arguments can be commutative")
    if double is None:
        return Question(kept, sought, commutative=commutative)
    if sought != (PRODUCT,) or kept.arities[PRODUCT] != 2 or {*kept.arities} - {BRACKET, PRODUCT}:
        raise PostLieError("a double bracket needs a variety with only a product and a bracket")
    table = bracket_table(from_table(kept.names, double) if isinstance(double, Mapping) else double)
    require_same_basis(kept, table.names, "the double bracket")
    return Question(kept, sought, double=table, commutative=commutative)


def pair_question(
    double: object, g: Algebra, commutative: bool = False, variety: Variety | str | None = None
) -> Question:
    """The question of `classify_pair`."""
    other, asked = bracket_table(double), question(g, None, commutative, variety)
    names = asked.kept.names
    if len(other.names) != len(names):
        raise PostLieError(f"{other} has dimension {other.dimension}, but {g} has {len(names)}")
    if constants_of(other) and constants_of(asked.kept):
        require_numbers(other, "a pair of Lie algebras that are not abelian")
        # This only checks that the variety has double brackets.
        question(g, {}, commutative, variety)
        return attrs.evolve(asked, pair=other)
    # If either bracket is zero, a change of basis makes the double bracket the given one.
    new = dict(zip(other.names, other.names if {*other.names} == {*names} else names, strict=True))
    moved = (((m, *map(new.__getitem__, keys)), c) for (m, *keys), c in constants_of(other))
    asked = question(g, like(other, moved, other.ring, names), commutative, variety)
    return attrs.evolve(asked, pair=other)


def dimension_question(variety: Variety | str, dimension: int) -> Question:
    """All operations of a variety are sought, on the basis e1, e2, …."""
    chosen, size = (
        varieties.variety(variety),
        require_integer(dimension, "the dimension", minimum=1),
    )
    limits.enforce("dimension", size, "the dimension")
    kept = in_variety(chosen.table([f"e{i + 1}" for i in range(size)]), chosen)
    title = f"algebras of dimension {size} in {chosen.title}"
    return Question(kept, tuple(chosen.operations), title=title)


def _kept_and_sought(g: Algebra, name: Variety | str | None) -> tuple[Table, tuple[str, ...]]:
    table, own = finite_table(g), g.variety
    is_lie = isinstance(g, LieAlgebra) and {*own.operations} <= {BRACKET, PRODUCT}
    if name is not None:
        variety = varieties.variety(name)
    elif is_lie and own == PRE_LIE:
        variety = POST_LIE
    elif is_lie and PRODUCT not in own.operations:
        further = own.presentation.identities[len(LIE.presentation.identities) :]
        variety = POST_LIE.with_identities(further) if further else POST_LIE
    else:
        assert isinstance(own, Variety)
        variety = own
    if is_lie:
        require_given_identities(table, own.presentation, (PRODUCT,))
        bracket_items = (item for item in constants_of(table) if item[0][0] == BRACKET)
        table = attrs.evolve(like(table, bracket_items, table.ring), name=table.name)
    has = ({BRACKET} if is_lie else {*own.operations}) & {*variety.operations}
    if constants_of(table) and is_lie and not has:
        raise PostLieError(
            f"{variety.title} has no bracket, and that of {g} is not zero; for the pre-Lie "
            "structures on a Lie algebra, give it to classify_pair with an abelian one"
        )
    kept = in_variety(table, variety)
    lacking = tuple(m for m in variety.operations if m not in has)
    if not (sought := lacking or tuple(m for m in variety.operations if kept.is_known_zero(m))):
        raise PostLieError(f"no operation of {g} is zero, so none is left to find")
    require_given_identities(kept, variety.presentation, sought)
    return kept, sought
