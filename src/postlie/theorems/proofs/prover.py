"""Decide an identity for all algebras of a variety at once, in the free one."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager

import attrs

from postlie import limits
from postlie.arithmetic.scalars.factory import smallest_ring
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring
from postlie.errors import OperandError, ParseError, PostLieError, located, quoted, require_integer
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.free_algebra import FreeAlgebra
from postlie.framework.algebras.variety import Variety
from postlie.framework.identities.deciding import counterexample, is_quick
from postlie.framework.identities.monomials import difference, homogeneous_parts
from postlie.framework.identities.presentation import Identity
from postlie.framework.laws.law import Law, Quantifier
from postlie.framework.laws.quantifiers import ForAll
from postlie.framework.laws.results import LawResult, Witness
from postlie.framework.lie.lie import LIE, LieAlgebra
from postlie.framework.lie.post_lie import POST_LIE, PRE_LIE, PreLieAlgebra
from postlie.instances.catalogue import varieties
from postlie.instances.free.free_lie import FreeLie
from postlie.instances.free.free_post_lie import FreePostLie
from postlie.instances.free.free_pre_lie import FreePreLie
from postlie.syntax.names import read_names
from postlie.syntax.nodes import Node, descendants, signs_between
from postlie.syntax.notation import warn
from postlie.syntax.statement import Statement
from postlie.theorems.identity import identity, notation_in
from postlie.theorems.proofs.generic_cases import DEFAULT_LENGTH, Generic
from postlie.theorems.proofs.growth import estimated_terms, highest_multidegree, product_in
from postlie.theorems.proofs.proof import Proof, read_goal
from postlie.theorems.verification import verify
from postlie.work import Progress

_WORK_OF_A_TERM = 100
#: Here a goal in many variables is much quicker to decide than to put in normal form.
_LARGE_DEGREES = range(6, 9)
_ZERO_BRACKET = "In a pre-Lie algebra [x, y] is zero; x ▷ y − y ▷ x is double_bracket(x, y)."
#: These have a model that is faster than elimination.
MODELS: dict[Variety, Callable[..., FreeAlgebra]] = {
    POST_LIE: FreePostLie,
    PRE_LIE: FreePreLie,
    LIE: FreeLie,
}


def prove(
    text: str,
    variety: str | Variety = "post-lie",
    *,
    assuming: str | Iterable[str] = (),
    parameters: str | Iterable[str] = (),
    in_enveloping: str | Iterable[str] = (),
    degree: int = DEFAULT_LENGTH,
    progress: Progress | None = None,
) -> Proof:
    """Decide `lhs == rhs` for every algebra g of a variety that satisfies the hypotheses.

    Every name but the `parameters` is a variable, and ranges over g. Those named `in_enveloping`
    range over the words of U(g) of total length up to `degree`, which proves nothing beyond it.
    Each hypothesis in `assuming` holds for all values of its own variables.

    >>> prove("star(x, y) == x y + x |> y").status
    'proved'
    >>> prove("star(x, y) == x y + x |> y", in_enveloping=["x", "y"]).status
    'failed'
    >>> prove("[x, y] |> (z |> w) == 0", assuming="x |> y == y |> x").status
    'proved'
    """
    base, degree = require_variety(variety), require_length(degree)
    claim = identity(text, in_enveloping=in_enveloping)
    parameters = read_names(parameters, "parameters")
    narrowed = _under_hypotheses(base, assuming, [*parameters, *claim.in_enveloping])
    statement = claim.quantifier.read(notation_in(base, base.abstract_class, parameters))
    free = _free_on_variables(statement, narrowed)
    if base.abstract_class is PreLieAlgebra and "bracket" in _calls(statement):
        warn(_ZERO_BRACKET)
    law = claim._law_on(free, has_own_names=False)
    generic = _generic(law.quantifier, statement.root, free, degree)
    names = [name for group in generic.generators(degree).values() for name in group]
    free = _free(narrowed, names, free.ring)
    is_in_g = not (generic.words or _leaves_g(statement, base))
    # A free algebra turns the shared progress off when it is first used.
    free.generators()
    with _showing_elimination(narrowed, progress):
        law, result = attrs.evolve(law, quantifier=generic), None
        if is_in_g and narrowed not in MODELS:
            highest = highest_multidegree(statement.root, statement.variables)
            if free.ring == QQ and sum(highest) in _LARGE_DEGREES and sum(map(bool, highest)) > 4:
                result = _in_small_multidegrees(law, narrowed, free, sum(highest), progress)
            if result is None:
                # Asked for the longest monomial first, elimination refuses what is past reach.
                narrowed._normal_forms.on(statement.variables, progress).dimension(highest)
        if result is None:
            (result,) = verify(free, degree, law, progress=progress)
    hypotheses = narrowed.presentation.identities[len(base.presentation.identities) :]
    return Proof(
        identity=claim.name,
        status=result.status,
        scope=generic.scope_text(degree),
        residual=free.zero() if result.witness is None else result.witness.difference,
        witness=result.witness,
        conditions=result.conditions,
        nonzero=free.ring.nonzero,
        base=base,
        hypotheses=hypotheses,
        statement=statement,
        is_in_g=is_in_g,
        remarks=(*_remarks(result, generic, statement, base), *_on_hypotheses(hypotheses)),
    )


def _in_small_multidegrees(
    law: Law, variety: Variety, free: FreeAlgebra, degree: int, progress: Progress | None
) -> LawResult | None:
    """`None` if the goal is to be refuted at distinct generators, which tells the most."""
    presentation, names = variety.presentation, law.quantifier.names
    try:
        values = counterexample(presentation, read_goal(law.name, variety), progress)
    except ParseError:
        # Such as sqrt(4), which is rational but is not written so.
        return None
    if values is None:
        return LawResult(law.name, law.formula, None, "proved")
    if len({*values.values()}) == len(names) or is_quick(presentation, degree):
        return None
    arguments = tuple(free(values.get(name, 0)) for name in names)
    ((left, right),) = law.equations(free, *arguments)
    witness = Witness(names, arguments, left, right)
    # Parts of different multidegrees may cancel once generators repeat.
    return (
        None if left == right else LawResult(law.name, law.formula, None, "failed", witness=witness)
    )


def require_variety(given: object) -> Variety:
    if not isinstance(given, str | Variety):
        raise OperandError(f"unknown variety {quoted(given)}: give a name, or call variety(...)")
    return varieties.variety(given)


def _free(variety: Variety, names: Iterable[str], ring: Ring) -> FreeAlgebra:
    return (MODELS.get(variety) or variety.free)(names, ring=ring)


def require_length(degree: object) -> int:
    length = require_integer(degree, "the degree")
    limits.enforce("degree", length, "the degree")
    return length


def _under_hypotheses(base: Variety, assuming: str | Iterable[str], others: list[str]) -> Variety:
    """`others` are the names that do not range over g, and so must not be taken for such."""
    if isinstance(assuming, Mapping | set | frozenset) or not isinstance(assuming, Iterable):
        raise OperandError(f"assuming must be a list of identities, not {quoted(assuming)}")
    texts = [assuming] if isinstance(assuming, str) else list(assuming)
    with located("in a hypothesis"):
        for text in texts:
            for name in {*others}.intersection(identity(text)._names()):
                raise ParseError(
                    f"{quoted(text)} has {name}, but the coefficients of a hypothesis are "
                    "rational numbers, and its variables range over g"
                )
        narrowed = base.where(*texts)
    for each in narrowed.presentation.identities:
        if any(isinstance(term, str) for term in difference(each)):
            raise PostLieError(
                f"only the zero algebra has {each.formula} for all {', '.join(each.variables)}, "
                "so every identity would hold; for relations between some elements, use a table"
            )
    return narrowed


@contextmanager
def _showing_elimination(variety: Variety, progress: Progress | None) -> Iterator[None]:
    variety._normal_forms.on((), progress)
    try:
        yield
    finally:
        variety._normal_forms.on(())


def _free_on_variables(statement: Statement, variety: Variety) -> FreeAlgebra:
    root, variables, parameters = statement.root, statement.variables, statement.notation.parameters
    for name in variables:
        if "[" in name or "]" in name:
            raise ParseError(f"the variable {quoted(name)} cannot label a tree; rename it")
    if variety.abstract_class is LieAlgebra and (function := product_in(root)):
        raise PostLieError(f"a Lie algebra has no {function}; choose the variety post-lie")
    ring = smallest_ring([root], parameters=parameters, is_taken=variables.__contains__)
    return _free(variety, variables, ring)


def _generic(original: Quantifier, root: Node, free: FreeAlgebra, degree: int) -> Generic:
    assert isinstance(original, ForAll)

    def terms(total_length: int) -> int:
        # An even share of the length is near the worst case, and much quicker to find.
        length = max(-(-total_length // max(len(generic.words), 1)), 1)
        words = dict.fromkeys(generic.names, (1, 1))
        words |= {name: (d.highest, length) for name, d in generic.words.items()}
        return estimated_terms(root, free, words)

    generic = Generic(
        original, lambda length: _WORK_OF_A_TERM * terms(length), free.ring.parameters
    )
    limits.enforce("terms", terms(generic.bound(degree)), "the estimated number of terms")
    return generic


def _calls(statement: Statement) -> set[str]:
    return {node.text for node in descendants(statement.root) if node.kind == "call"}


def _multiplies(statement: Statement) -> bool:
    is_scalar = statement.notation.is_scalar
    return any(
        signs_between(node, is_scalar) if node.kind == "product" else not is_scalar(node)
        for node in descendants(statement.root)
        if node.kind in ("product", "power")
    )


def _leaves_g(statement: Statement, variety: Variety) -> bool:
    has_star = "star" in _calls(statement) and "star" not in variety.operations
    return has_star or _multiplies(statement)


def _remarks(
    result: LawResult, generic: Generic, statement: Statement, variety: Variety
) -> Iterator[str]:
    if variety.abstract_class is Algebra:
        return
    is_pre_lie, multiplies = variety.abstract_class is PreLieAlgebra, _multiplies(statement)
    is_upheld = result.holds or result.conditions not in ((), (1,))
    if is_upheld and generic.words:
        yield "Longer words were not tested."
    if is_upheld and (in_g := [name for name in generic.names if name not in generic.words]):
        yield f"Nothing is claimed for {', '.join(in_g)} elsewhere in U(g)."
    if is_pre_lie and "bracket" in _calls(statement):
        yield _ZERO_BRACKET
    if multiplies:
        yield "Elements side by side are multiplied in U(g), which is associative; that is not ▷."
    if is_pre_lie and multiplies:
        yield "As the bracket of a pre-Lie algebra is zero, products in U(g) commute; ∗ does not."
    if result.witness is not None and "[]" in result.witness.assignment:
        yield "The terms are trees: x[] is x, and y[x[]] is x ▷ y."


def _on_hypotheses(hypotheses: Iterable[Identity]) -> Iterator[str]:
    for hypothesis in hypotheses:
        text = hypothesis.formula
        if len(homogeneous_parts(difference(hypothesis))) > 1:
            yield f"As variables can be scaled, each homogeneous part of {text} holds apart."
