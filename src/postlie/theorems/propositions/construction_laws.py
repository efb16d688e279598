"""The laws of morphisms of algebras and of Hopf algebras, and of Rota–Baxter operators."""

from functools import partial

import attrs

from postlie.framework.algebras.algebra import Algebra, AlgebraElement
from postlie.framework.algebras.axioms import evaluated, first_breach
from postlie.framework.algebras.morphism import Morphism
from postlie.framework.hopf.enveloping import EnvelopingAlgebra, EnvelopingElement
from postlie.framework.hopf.hopf_algebra import HopfAlgebra, HopfElement
from postlie.framework.hopf.morphisms import HopfMorphism
from postlie.framework.hopf.post_hopf import PostHopfAlgebra
from postlie.framework.identities.presentation import BRACKET, DeclaredOperation
from postlie.framework.laws.law import Law, SidePairs, is_by_rules, stated
from postlie.framework.laws.points import LINEAR
from postlie.framework.laws.quantifiers import ForAll, for_all
from postlie.framework.lie.axioms import AXIOMS, PAIRS, antisymmetry, jacobi, lacks_product
from postlie.framework.lie.identities import LIE_BRACKET, PRODUCT, rota_baxter_identity
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.linear.tensors import tensor
from postlie.framework.linear.terms import linear, outer
from postlie.instances.constructions.rota_baxter import RotaBaxterAlgebra
from postlie.syntax.notation import BRACES
from postlie.theorems.propositions.domains import in_enveloping


@stated(rota_baxter_identity(1).formula, PAIRS, is_formal=True)
def rota_baxter(g: RotaBaxterAlgebra, x: AlgebraElement, y: AlgebraElement) -> SidePairs:
    operated, values = g.with_operator, {"x": x.raw_terms, "y": y.raw_terms}
    identity = g.derive_once("identity", lambda: rota_baxter_identity(g.ring.convert(g.weight)))
    left, right = (evaluated(operated, side, values) for side in (identity.left, identity.right))
    yield g.base.wrap_terms(left), g.base.wrap_terms(right)


def in_domain(f: Morphism) -> Algebra:
    return f.domain


def in_enveloping_of_domain(f: Morphism) -> EnvelopingAlgebra:
    return in_enveloping(f.domain)


def _lacks_products(f: Morphism) -> str | None:
    return lacks_product(f.domain) or lacks_product(f.codomain)


def _breaks(axioms: tuple[Law, ...], f: Morphism) -> str | None:
    """Without the axioms at both ends, there is nothing to extend to."""
    for g in f.domain, f.codomain:
        if (g.dimension is not None or is_by_rules(g)) and (breach := first_breach(g, axioms)):
            return f"{g} breaks the axiom '{breach.name}'"
    return None


def _lacks_action(f: Morphism) -> str | None:
    return _lacks_products(f) or _breaks(AXIOMS, f)


WORDS = for_all(A=in_enveloping_of_domain, B=in_enveloping_of_domain)


@attrs.frozen
class _Preserves:
    name: str

    def __call__(self, f: Morphism, *arguments: AlgebraElement) -> SidePairs:
        before, after = (g.operation(self.name) for g in (f.domain, f.codomain))
        yield f(before(*arguments)), after(*map(f, arguments))


def _preserving(operation: DeclaredOperation) -> Law:
    def written(arguments: list[str]) -> str:
        if operation.name == BRACKET:
            return f"[{','.join(arguments)}]"
        if operation.symbol not in (None, BRACES):
            return str(operation.symbol).join(arguments)
        return f"{operation.name}({','.join(arguments)})"

    names = [*"xyz"[: operation.arity], *(f"x{n}" for n in range(4, operation.arity + 1))]
    return Law(
        f"morphism_{operation.name}",
        f"f({written(names)}) = {written([f'f({name})' for name in names])}",
        ForAll(tuple((name, in_domain) for name in names), (LINEAR,) * operation.arity),
        _Preserves(operation.name),
        is_formal=True,
    )


morphism_bracket = _preserving(LIE_BRACKET)
morphism_product = attrs.evolve(_preserving(PRODUCT), obstacle=_lacks_products)

of_lie_morphism = partial(
    stated, needs=(morphism_bracket.name,), obstacle=partial(_breaks, (antisymmetry, jacobi))
)
of_post_lie_morphism = partial(
    stated, needs=(morphism_bracket.name, morphism_product.name), obstacle=_lacks_action
)


@of_lie_morphism("f(AB) = f(A)f(B)", WORDS)
def induced_product(f: Morphism, A: EnvelopingElement, B: EnvelopingElement) -> SidePairs:
    yield f(A * B), f(A) * f(B)


@of_lie_morphism(
    "Δ(f(A)) = f(A₍₁₎) ⊗ f(A₍₂₎) and ε(f(A)) = ε(A)", for_all(A=in_enveloping_of_domain)
)
def induced_coproduct(f: Morphism, A: EnvelopingElement) -> SidePairs:
    left = f(A).coproduct()
    yield left, left.parent.sum(tensor(f(A1), f(A2)) for A1, A2 in A.coproduct().summands())
    yield f(A).counit(), A.counit()


@of_post_lie_morphism("f(A▷B) = f(A)▷f(B)", WORDS)
def induced_action(f: Morphism, A: EnvelopingElement, B: EnvelopingElement) -> SidePairs:
    yield f(A @ B), f(A) @ f(B)


@of_post_lie_morphism("f(A∗B) = f(A)∗f(B)", WORDS)
def induced_star(f: Morphism, A: EnvelopingElement, B: EnvelopingElement) -> SidePairs:
    yield f(A.star(B)), f(A).star(f(B))


INDUCED_LAWS = (
    induced_product,
    induced_coproduct,
    induced_action,
    induced_star,
)


def preserving_laws(f: Morphism) -> tuple[Law, ...]:
    """One law for each operation that both ends have."""
    if isinstance(f.domain, LieAlgebra) and isinstance(f.codomain, LieAlgebra):
        return morphism_bracket, morphism_product
    shared = (
        op for op in f.domain.declared_operations if f.codomain.arities.get(op.name) == op.arity
    )
    return tuple(map(_preserving, shared))


def morphism_laws(f: Morphism) -> tuple[Law, ...]:
    is_lie = isinstance(f.domain, LieAlgebra) and isinstance(f.codomain, LieAlgebra)
    return (*preserving_laws(f), *(INDUCED_LAWS if is_lie else ()))


def in_hopf_domain(f: HopfMorphism) -> HopfAlgebra:
    return f.domain


_ELEMENTS = for_all(A=in_hopf_domain, with_unit=True)
_PAIRS = for_all(A=in_hopf_domain, B=in_hopf_domain, with_unit=True)


@stated("f(1) = 1 and ε(f(A)) = ε(A)", _ELEMENTS)
def morphism_unit(f: HopfMorphism, A: HopfElement) -> SidePairs:
    yield f(f.domain.one()), f.codomain.one()
    yield f(A).counit(), A.counit()


@stated("f(AB) = f(A)f(B)", _PAIRS)
def morphism_multiplication(f: HopfMorphism, A: HopfElement, B: HopfElement) -> SidePairs:
    yield f(A * B), f(A) * f(B)


@stated("Δ(f(A)) = f(A₍₁₎) ⊗ f(A₍₂₎)", _ELEMENTS)
def morphism_coproduct(f: HopfMorphism, A: HopfElement) -> SidePairs:
    images = linear(lambda legs: outer(f.image_memo[a] for a in legs), A.coproduct().raw_terms)
    yield f(A).coproduct(), f.codomain.tensor_square.wrap_terms(images)


@stated("f(S(A)) = S(f(A))", _ELEMENTS)
def morphism_antipode(f: HopfMorphism, A: HopfElement) -> SidePairs:
    yield f(A.antipode()), f(A).antipode()


@stated("f(A▷B) = f(A)▷f(B)", _PAIRS)
def morphism_action(f: HopfMorphism, A: HopfElement, B: HopfElement) -> SidePairs:
    yield f(A @ B), f(A) @ f(B)


def hopf_morphism_laws(f: HopfMorphism) -> tuple[Law, ...]:
    """The product ▷ counts where both ends have one."""
    laws = morphism_unit, morphism_multiplication, morphism_coproduct, morphism_antipode
    if all(isinstance(H, PostHopfAlgebra) and H.has_product for H in (f.domain, f.codomain)):
        return (*laws, morphism_action)
    return laws
