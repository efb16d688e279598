"""All linear maps of an algebra that satisfy some identities.

An algebra with such an operator is an algebra of a larger variety. So this is the search of
`classify`, with the operations of the algebra given and the operator sought.
"""

from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Executor
from functools import cached_property
from itertools import chain, count, product
from typing import cast

import attrs

from postlie import work
from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Scalar
from postlie.classification.searches.classify import Classification
from postlie.classification.searches.members import AlgebraFamily
from postlie.classification.searches.question import Question
from postlie.classification.searches.tables import (
    PRODUCT,
    constants_of,
    finite_table,
    in_variety,
    like,
    plainly,
    require_given_identities,
)
from postlie.display.boxes import Block, Caption, Equations, Fence, Glyphs, Page
from postlie.errors import ParseError, PostLieError, located, quoted
from postlie.framework.algebras.algebra import Algebra, require_algebra
from postlie.framework.algebras.morphism import Morphism, listed
from postlie.framework.algebras.table import Table
from postlie.framework.algebras.variety import Variety
from postlie.framework.identities.monomials import (
    Formal,
    difference,
    equating,
    homogeneous_parts,
    operation,
    substituted,
    variable,
)
from postlie.framework.identities.presentation import (
    DeclaredOperation,
    Identity,
    operations_in,
    presented,
)
from postlie.framework.identities.reading import notation_of
from postlie.framework.identities.writing import Writer
from postlie.framework.lie.lie import LIE, LieAlgebra
from postlie.framework.lie.post_lie import POST_LIE
from postlie.framework.linear.element import Element
from postlie.framework.linear.terms import scaled
from postlie.instances.constructions.inputs import Names, read_linear_map, widened
from postlie.instances.constructions.representations import Representation, semidirect_product
from postlie.instances.constructions.rota_baxter import from_rota_baxter
from postlie.syntax.names import read_names
from postlie.syntax.nodes import Node, descendants
from postlie.syntax.parser import parse_equations
from postlie.syntax.spelling import key_of

#: In a semidirect product, the operator that projects on the module.
_MODULE = "module"


@attrs.frozen(slots=False, repr=False)
class OperatorFamily(AlgebraFamily):
    """A family of operators."""

    @property
    def _asked(self) -> "OperatorQuestion":
        return cast(OperatorQuestion, self.question)

    @cached_property
    def operator(self) -> Morphism:
        """The linear map, whose ring assumes `equations` and `nonzero`."""
        asked, table = self._asked, self.table
        own = (item for item in constants_of(table) if item[0][0] in asked.base.arities)
        base = attrs.evolve(like(asked.base, own, table.ring), name=asked.base.name)
        images = table.nonzero_entries(asked.sought[0])
        return listed(base, base, {keys[0]: image for keys, image in images.items()})

    @cached_property
    def algebra(self) -> Algebra:
        """The `table`; for Rota–Baxter operators of a Lie algebra, their post-Lie algebra."""
        weight, f = self._asked.weight, self.operator
        if weight is None or not isinstance(f.domain, LieAlgebra):
            return self.table
        if self.values:
            weight = self.question.ring.specialize(self.values)[1](weight)
        return from_rota_baxter(f.domain, f, f.ring.convert(weight))

    def contains(self, images: object) -> bool:
        """Whether a map without parameters, given as to `from_rota_baxter`, is a member."""
        return super().contains(images)

    def _images(self) -> dict[Element, Element]:
        g = self._unconditional
        images = g.nonzero_entries(self.question.sought[0])
        return {g(a): g.wrap_terms(images.get((a,), {})) for a in self._asked.domain}

    def member_data(self) -> dict[str, object]:
        return {"images": {str(x): str(image) for x, image in self._images().items()}}

    def member_blocks(self) -> list[Block]:
        name = Glyphs(self.question.sought[0], "italic"), Fence("(")
        sides = (((*name, x, Fence(")")), (image,)) for x, image in self._images().items())
        return [Equations(tuple(sides))]

    def given_blocks(self) -> list[Block]:
        blocks = super().given_blocks()
        # The projection on a module comes last, and goes without saying.
        return blocks[:-1] if _MODULE in self.question.kept.arities and blocks else blocks

    def as_page(self) -> Page:
        return [Caption(self.headline()), self.as_block()]


@attrs.frozen(slots=False)
class OperatorQuestion(Question):
    """One operator is sought."""

    #: The algebra that it acts on.
    base: Table = attrs.field(kw_only=True)
    #: The basis elements whose images may be other than zero.
    domain: tuple[str, ...] = attrs.field(kw_only=True)
    #: For Rota–Baxter operators of a Lie algebra.
    weight: Scalar | None = attrs.field(default=None, kw_only=True)

    _kind = OperatorFamily

    def table_of(self, member: object) -> Table:
        """An algebra with its operator, or only the images of the basis, or a linear map."""
        if isinstance(member, Algebra):
            return super().table_of(member)
        space, own = like(self.base, (), QQ), constants_of(self.kept)
        if isinstance(member, Morphism):
            member = {a: member(member.domain(a)).raw_terms for a in space.names}
        f = read_linear_map(space, space, member, ())  # type: ignore[arg-type]
        images = f.image_memo
        own += [((*self.sought, a, b), c) for a in space.names for b, c in images[a].items()]
        ring = join(self.kept.ring, f.ring)
        return like(self.kept, ((place, ring.convert(c)) for place, c in own), ring)


def operators(
    g: Algebra | Representation,
    identities: str | Iterable[str] | Mapping[str, str],
    parameters: Names = (),
    *,
    time_limit: float | None = None,
    executor: Executor | None = None,
    progress: work.Progress | bool | None = None,
) -> Classification:
    """All linear maps of g over ℂ that satisfy the identities, as disjoint families.

    The unknown is the one name that is applied like R(x) and is no operation of g. The identities
    may have the parameters of g, and new `parameters`. For a representation, the maps go from the
    module to the algebra, and the variables stand for vectors of the module, on which an operation
    of the algebra is its action. `up_to_isomorphism()` gives the classes under conjugation by the
    automorphisms of g. The other arguments are those of `classify`. `rota_baxter_operators` is a
    ready-made case.

    >>> import postlie as pl
    >>> sl2 = pl.lie_algebra("sl2")
    >>> found = operators(sl2, "D([x, y]) == k ([D(x), y] + [x, D(y)])", parameters="k")
    >>> sorted((str(each.values["k"]), each.dimension) for each in found if each.values)
    [('-1', 5), ('1', 3), ('1/2', 1)]
    """
    base, domain, place = _base_of(g)
    variety, given = _variety_of(base), read_names(parameters, "parameters")
    names = tuple(dict.fromkeys([*base.ring.parameters, *given]))
    listed_texts = [identities] if isinstance(identities, str) else identities
    texts = listed_texts if isinstance(listed_texts, Mapping) else _as_list(listed_texts)
    unknown = _unknown([*texts.values()] if isinstance(texts, Mapping) else texts, variety, names)
    extended = variety.extended({unknown: 1}, texts, names).presentation
    added = extended.identities[len(variety.presentation.identities) :]
    for identity in added:
        if not any(unknown in operations_in(term) for term in difference(identity)):
            raise PostLieError(f"{quoted(identity.formula)} says nothing about {unknown}")
        _refuse_basis_names(identity, base)
    subject = f"operators {unknown} on {place} with {' and '.join(i.formula for i in added)}"
    asked = _question(base, domain, unknown, added, subject, given)
    return Classification.of(asked, time_limit, executor, progress)


def rota_baxter_operators(
    g: Algebra | Representation,
    weight: object = 1,
    *,
    parameters: Names = (),
    time_limit: float | None = None,
    executor: Executor | None = None,
    progress: work.Progress | bool | None = None,
) -> Classification:
    """All linear maps over ℂ with [Rx,Ry] = R([Rx,y] + [x,Ry] + λ[x,y]), for the weight λ.

    This is `operators` with that identity for every operation of g. For a representation they are
    its O-operators. The unknown r12 is the coefficient of the second basis element in the image of
    the first.

    >>> import postlie as pl
    >>> [f.dimension for f in rota_baxter_operators(pl.lie_algebra("r2"), 0)]
    [2, 2]
    """
    base, domain, place = _base_of(g)
    base = widened(base, [weight], parameters)
    with located("the weight"):
        scalar = base.ring.convert(weight)
    own = _variety_of(base).presentation.operations
    taken = {*base.arities, *base.ring.parameters}
    unknown = next(name for name in chain("RPQ", (f"R{n}" for n in count(1))) if name not in taken)
    added = [_rota_baxter_identity(op, unknown, scalar) for op in own]
    subject = f"Rota–Baxter operators of weight {scalar} on {place}"
    if others := [op.name for op in own if op.arity == 1]:
        subject += f" that commute with {', '.join(others)}"
    asked = _question(base, domain, unknown, added, subject, ())
    if _variety_of(base) == LIE and domain == base.names:
        asked = attrs.evolve(asked, weight=scalar)
    return Classification.of(asked, time_limit, executor, progress)


def _rota_baxter_identity(op: DeclaredOperation, unknown: str, weight: Scalar) -> Identity:
    """m(Rx, Ry, …) is R of the sum in which some k > 0 arguments lack R, times λ^(k − 1)."""
    m, operator = operation(op.name), operation(unknown)
    names = "xyz"[: op.arity] if op.arity <= 3 else [f"x{i + 1}" for i in range(op.arity)]
    arguments, inner = [*map(variable, names)], Formal()
    for is_bare in [*product((False, True), repeat=op.arity)][1:]:
        term = m(*(x if bare else operator(x) for x, bare in zip(arguments, is_bare, strict=True)))
        inner += Formal(scaled(term.terms, weight ** (sum(is_bare) - 1)))
    return equating(m(*map(operator, arguments)), operator(inner), f"rota_baxter_{op.name}", "")


def _base_of(g: object) -> tuple[Table, tuple[str, ...], str]:
    """The algebra that the operator acts on, the basis of its domain, and their name."""
    if isinstance(g, Representation):
        base = semidirect_product(g.algebra, g)
        return base, g.basis, f"the module {', '.join(g.basis)} of {plainly(g.algebra)}"
    base = finite_table(require_algebra(g))
    require_given_identities(base, base.variety.presentation, ())
    return base, base.names, plainly(base if base.name else require_algebra(g))


def _variety_of(g: Table) -> Variety:
    """A post-Lie table without a product is how a Lie algebra is written."""
    assert isinstance(g.variety, Variety)
    return LIE if g.variety == POST_LIE and g.is_known_zero(PRODUCT) else g.variety


def _as_list(texts: object) -> list[str]:
    found = [*texts] if isinstance(texts, Iterable) else [texts]
    if not all(isinstance(text, str) for text in found):
        raise PostLieError(f"the identities must be a text or a list of texts, not {quoted(texts)}")
    return [*map(str, found)]


def _unknown(texts: list[str], variety: Variety, parameters: tuple[str, ...]) -> str:
    """A first look at the texts. They are read strictly once the operator is declared."""
    known = notation_of(variety.presentation.operations)
    notation = attrs.evolve(known, parameters=parameters, on_doubt="ignore", has_variables=True)
    sides = [side for text in texts for each in parse_equations(text, notation) for side in each]
    applied = [x for side in sides for x in _applied_names(side) if not notation.is_scalar_name(x)]
    # In D(x y) == D(x) y + x D(y), x stands before an element, but it is an argument too.
    alone = {node.text for side in sides for node in descendants(side) if node.is_enclosed}
    match [*dict.fromkeys([name for name in applied if name not in alone] or applied)]:
        case [name]:
            return name
        case []:
            raise PostLieError(
                "the identities have no unknown operator; write it as in R(x), with a name that "
                f"is none of the operations ({', '.join(variety.operations)})"
            )
        case several:
            raise PostLieError(
                f"the identities may have one unknown operator, but have {' and '.join(several)}; "
                "declare a scalar among the parameters, or find several operators with "
                "classify(g, variety=g.variety.extended(...))"
            )


def _applied_names(root: Node) -> Iterator[str]:
    """Those that stand directly before an element, as R does in R(x), R[x, y] and R^2(x)."""
    for node in descendants(root):
        if node.kind == "product":
            for factor in node.children[:-1]:
                for name in (factor, *factor.children[:1]) if factor.kind != "call" else ():
                    if name.kind == "name" and not name.is_enclosed:
                        yield name.text


def _refuse_basis_names(identity: Identity, g: Table) -> None:
    """They are variables only in what is plainly a law: a homogeneous one in x, y, …."""
    basis, variables = {*map(key_of, g.names)}, identity.variables
    is_usual = len(variables) > 1 and {*variables} == {*"xyzw"[: len(variables)]}
    is_law = is_usual and len([*homogeneous_parts(difference(identity))]) == 1
    if (clashing := [x for x in variables if key_of(x) in basis]) and not is_law:
        raise ParseError(
            f"in {quoted(identity.formula)}, {clashing[0]} may be a basis element or a variable; "
            "give a variable another letter. To prescribe values, put the operator with unknown "
            "entries into a table, and use solve"
        )


def _question(
    base: Table,
    domain: tuple[str, ...],
    unknown: str,
    identities: Iterable[Identity],
    subject: str,
    parameters: tuple[str, ...],
) -> OperatorQuestion:
    own, added = _variety_of(base).presentation, [*identities]
    operations = (*own.operations, DeclaredOperation(unknown, 1))
    projection = []
    if domain != base.names:
        # The projection is one more given operation, so automorphisms keep the two summands.
        operations += (DeclaredOperation(_MODULE, 1),)
        projection = [((_MODULE, name, name), 1) for name in domain]
        operator, module, x = operation(unknown), operation(_MODULE), variable("x")
        added = [_on_module(identity) for identity in added]
        added.append(equating(operator(module(x)), operator(x), "from_module", ""))
        added.append(equating(module(operator(x)), Formal(), "to_algebra", ""))
    writer = Writer(operations)
    added = [attrs.evolve(i, formula=i.formula or writer.equation_text(i)) for i in added]
    presentation = presented(
        operations, (*own.identities, *added), (*own.ring.parameters, *parameters)
    )
    table = in_variety(base, Variety(presentation))
    kept = attrs.evolve(
        like(table, [*constants_of(table), *projection], table.ring), name=base.name
    )
    return OperatorQuestion(kept, (unknown,), base=base, domain=domain, title=subject)


def _on_module(identity: Identity) -> Identity:
    projected = {name: (_MODULE, name) for name in identity.variables}
    left, right = (
        tuple((substituted(term, projected), c) for term, c in side)
        for side in (identity.left, identity.right)
    )
    return attrs.evolve(identity, left=left, right=right, formula="")
