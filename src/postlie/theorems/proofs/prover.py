"""`prove`: read an identity and its hypotheses, and decide it for all algebras of a variety."""

from collections.abc import Iterable, Mapping

from postlie import limits, work
from postlie.arithmetic.scalars.factory import join, smallest_ring
from postlie.arithmetic.scalars.ring import Ring
from postlie.errors import OperandError, ParseError, PostLieError, located, quoted, require_integer
from postlie.framework.algebras.variety import Variety
from postlie.framework.identities.monomials import difference
from postlie.framework.laws.law import Law
from postlie.framework.laws.quantifiers import ForAll
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.lie.post_lie import PostLieAlgebra, PreLieAlgebra
from postlie.instances.catalogue import varieties
from postlie.syntax.names import read_names
from postlie.theorems.formulas.meaning import KnownProducts, refuse_second_readings
from postlie.theorems.identity import TextLaw, identity
from postlie.theorems.proofs.generic_cases import DEFAULT_LENGTH
from postlie.theorems.proofs.proof import Proof
from postlie.theorems.proofs.task import ProofTask


def prove(
    text: str | Law,
    variety: str | Variety = "post-lie",
    *,
    assuming: str | Iterable[str] = (),
    parameters: str | Iterable[str] = (),
    in_enveloping: str | Iterable[str] = (),
    degree: int = DEFAULT_LENGTH,
    progress: work.Progress | bool | None = None,
) -> Proof:
    """Decide `lhs == rhs` for every algebra g of a variety. For one algebra, see `verify`.

    Every name but the `parameters` is a variable. It ranges over g, or over U(g) if it is named
    `in_enveloping`. Each hypothesis in `assuming` holds for all values of its own variables. In
    place of a text, give a result of `identity`, or of `law` if that is declared multilinear.

    An identity in U(g) that has no normal form is checked on the words of total length up to
    `degree`, which proves nothing beyond them.

    >>> prove("(A ∗ B) ∗ C == A ∗ (B ∗ C)", in_enveloping="A B C").status
    'proved'
    >>> prove("(A B) |> C == A |> (B |> C)", in_enveloping="A B C").witness.assignment
    'A = A1[], B = B1[], C = C1[]'
    >>> prove("[x, y] |> (z |> w) == 0", assuming="x |> y == y |> x").status
    'proved'
    """
    base, degree = require_variety(variety), require_length(degree)
    names = tuple(dict.fromkeys([*read_names(parameters, "parameters"), *base.parameters]))
    claim = _require_claim(text, read_names(in_enveloping, "in_enveloping"))
    with work.running(progress=progress):
        if isinstance(claim, TextLaw):
            law, ring = _read(claim, base, names)
        else:
            law, ring = claim, smallest_ring([], parameters=names)
        words = claim.in_enveloping if isinstance(claim, TextLaw) else ()
        narrowed = _under_hypotheses(base, assuming, names, words)
        return ProofTask(law, base, narrowed, join(ring, narrowed.presentation.ring)).answer(degree)


def require_variety(given: object) -> Variety:
    if not isinstance(given, str | Variety):
        raise OperandError(f"unknown variety {quoted(given)}: give a name, or call variety(...)")
    return varieties.variety(given)


def require_length(degree: object) -> int:
    length = require_integer(degree, "the degree")
    limits.enforce("degree", length, "the degree")
    return length


def _require_claim(given: str | Law, in_enveloping: tuple[str, ...]) -> Law:
    if isinstance(given, Law) and in_enveloping:
        raise PostLieError("give in_enveloping where the law is made, to identity or to law")
    if isinstance(given, TextLaw):
        return given
    if isinstance(given, Law):
        if not isinstance(given.quantifier, ForAll) or given.quantifier.degrees is None:
            raise PostLieError("prove takes a function only if it is a law with multilinear=True")
        return given
    if callable(given):
        raise OperandError(f"decorate {quoted(given)} with @postlie.law(multilinear=True)")
    return identity(given, in_enveloping=in_enveloping)


def _read(claim: TextLaw, variety: Variety, parameters: tuple[str, ...]) -> tuple[Law, Ring]:
    kind = variety.abstract_class
    is_lie = issubclass(kind, LieAlgebra)
    sides = claim.read(parameters, None if is_lie else variety.presentation.operations)
    formula = sides.formula
    with located(f"cannot read {quoted(claim.text)}"):
        for name in formula.variables:
            if "[" in name or "]" in name:
                raise ParseError(f"the variable {quoted(name)} cannot label a tree; rename it")
            if claim.variables is not None and name not in claim.declared:
                raise ParseError(f"{name} is no variable, so this is for verify and one algebra")
        if is_lie:
            products = KnownProducts(
                has_triangle=issubclass(kind, PostLieAlgebra),
                is_pre_lie=issubclass(kind, PreLieAlgebra),
                is_universal=True,
            )
            refuse_second_readings(formula, products, claim.declared)
    return Law(claim.name, str(formula), sides.quantifier(), sides), sides.ring()


def _under_hypotheses(
    base: Variety,
    assuming: str | Iterable[str],
    parameters: tuple[str, ...],
    words: tuple[str, ...],
) -> Variety:
    if isinstance(assuming, Mapping | set | frozenset) or not isinstance(assuming, Iterable):
        raise OperandError(f"assuming must be a list of identities, not {quoted(assuming)}")
    texts = [assuming] if isinstance(assuming, str) else list(assuming)
    if not texts:
        return base
    is_lie = issubclass(base.abstract_class, LieAlgebra)
    operations = None if is_lie else base.presentation.operations
    with located("in a hypothesis"):
        formulas = [identity(text).read(parameters, operations).formula for text in texts]
        if clashing := [x for formula in formulas for x in formula.variables if x in words]:
            raise ParseError(
                f"it has {clashing[0]}, but the variables of a hypothesis range over g"
            )
        used = dict.fromkeys(name for formula in formulas for name in formula.parameters)
        narrowed = base.extended((), texts, [name for name in used if name not in base.parameters])
    if not narrowed.parameters and not narrowed.presentation.operators:
        _refuse_zero_variety(narrowed)
    return narrowed


def _refuse_zero_variety(variety: Variety) -> None:
    for each in variety.presentation.identities:
        if any(isinstance(term, str) for term in difference(each)):
            raise PostLieError(
                f"only the zero algebra has {each.formula} for all {', '.join(each.variables)}, "
                "so every identity would hold; for relations between some elements, use a table"
            )
