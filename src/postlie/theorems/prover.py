"""Decide an identity for all algebras of a variety at once, in the free one."""

from collections.abc import Iterable, Iterator

import attrs

from postlie import limits
from postlie.checking.law import Quantifier
from postlie.checking.quantifiers import ForAll
from postlie.checking.results import LawResult
from postlie.checking.run import Progress
from postlie.errors import ParseError, PostLieError, quoted, require_integer
from postlie.free.free_algebra import FreeAlgebra
from postlie.scalars.factory import smallest_ring
from postlie.syntax.names import read_names
from postlie.syntax.nodes import Node, descendants, signs_between
from postlie.syntax.notation import Notation
from postlie.syntax.statement import Statement
from postlie.theorems.generic_cases import DEFAULT_LENGTH, Generic
from postlie.theorems.growth import estimated_terms, product_in
from postlie.theorems.identity import identity
from postlie.theorems.proof import Proof
from postlie.theorems.varieties import VARIETIES, require_variety
from postlie.theorems.verification import verify

_WORK_OF_A_TERM = 100


def prove(
    text: str,
    variety: str = "post-lie",
    *,
    parameters: str | Iterable[str] = (),
    in_enveloping: str | Iterable[str] = (),
    degree: int = DEFAULT_LENGTH,
    progress: Progress | None = None,
) -> Proof:
    """Decide `lhs == rhs` for every "post-lie", "pre-lie" or "lie" algebra g.

    Every name but the `parameters` is a variable, and ranges over g. Those named `in_enveloping`
    range over the words of U(g) of total length up to `degree`, which proves nothing beyond it.

    >>> prove("star(x, y) == x y + x |> y").status
    'proved'
    >>> prove("star(x, y) == x y + x |> y", in_enveloping=["x", "y"]).status
    'failed'
    """
    variety, degree = require_variety(variety), require_length(degree)
    claim, parameters = (
        identity(text, in_enveloping=in_enveloping),
        read_names(parameters, "parameters"),
    )
    statement = claim.quantifier.read(Notation(parameters=parameters))
    free = _free_on_variables(statement, variety)
    law = claim._law_on(free, has_own_names=False)
    generic = _generic(law.quantifier, statement.root, free, degree)
    names = [name for group in generic.generators(degree).values() for name in group]
    free = VARIETIES[variety](names, ring=free.ring)
    (result,) = verify(free, degree, attrs.evolve(law, quantifier=generic), progress=progress)
    return Proof(
        identity=claim.name,
        reading=str(statement),
        variables=statement.variables,
        parameters=statement.parameters,
        variety=variety,
        status=result.status,
        scope=generic.scope_text(degree),
        residual=free.zero() if result.witness is None else result.witness.difference,
        witness=result.witness,
        conditions=result.conditions,
        nonzero=free.ring.nonzero,
        remarks=tuple(_remarks(result, generic, statement, variety)),
    )


def require_length(degree: object) -> int:
    length = require_integer(degree, "the degree")
    limits.enforce("degree", length, "the degree")
    return length


def _free_on_variables(statement: Statement, variety: str) -> FreeAlgebra:
    root, variables, parameters = statement.root, statement.variables, statement.notation.parameters
    for name in variables:
        if "[" in name or "]" in name:
            raise ParseError(f"the variable {quoted(name)} cannot label a tree; rename it")
    if variety == "lie" and (function := product_in(root)):
        raise PostLieError(f"a Lie algebra has no {function}; choose the variety post-lie")
    ring = smallest_ring([root], parameters=parameters, is_taken=variables.__contains__)
    return VARIETIES[variety](variables, ring=ring)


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


def _remarks(
    result: LawResult, generic: Generic, statement: Statement, variety: str
) -> Iterator[str]:
    nodes = list(descendants(statement.root))
    calls = {node.text for node in nodes if node.kind == "call"}
    is_scalar = statement.notation.is_scalar
    multiplies = any(node.kind == "product" and signs_between(node, is_scalar) for node in nodes)
    is_upheld = result.holds or result.conditions not in ((), (1,))
    if is_upheld and generic.words:
        yield "Longer words were not tested."
    if is_upheld and (in_g := [name for name in generic.names if name not in generic.words]):
        yield f"Nothing is claimed for {', '.join(in_g)} elsewhere in U(g)."
    if variety == "pre-lie" and "bracket" in calls:
        yield "In a pre-Lie algebra [x, y] is zero; x ▷ y − y ▷ x is double_bracket(x, y)."
    if multiplies:
        yield "Elements side by side are multiplied in U(g), which is associative; that is not ▷."
    if variety == "pre-lie" and multiplies:
        yield "As the bracket of a pre-Lie algebra is zero, products in U(g) commute; ∗ does not."
    if result.witness is not None and "[]" in result.witness.assignment:
        yield "The terms are trees: x[] is x, and y[x[]] is x ▷ y."
