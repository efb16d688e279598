"""The laws of morphisms and of Rota–Baxter operators."""

from functools import partial
from typing import Any

from postlie.checking.law import Equations, Law, stated
from postlie.checking.quantifiers import for_all
from postlie.constructions.rota_baxter import RotaBaxterAlgebra
from postlie.hopf.models import default_model
from postlie.lie.axioms import AXIOMS, PAIRS, antisymmetry, jacobi, lacks_product
from postlie.linear.tensors import tensor
from postlie.structures.axioms import first_breach
from postlie.structures.morphism import Morphism
from postlie.theorems.suites import ALGEBRA_LAWS, suites
from postlie.theorems.sweedler import sweedler


@stated("[Rx,Ry] = R([Rx,y] + [x,Ry] + λ[x,y]), in the given Lie algebra", PAIRS)
def rota_baxter(g: Any, x: Any, y: Any) -> Equations:
    R, x, y = g._operator, g.base(x), g.base(y)
    yield R(x).bracket(R(y)), R(R(x).bracket(y) + x.bracket(R(y)) + g.weight * x.bracket(y))


def in_domain(f: Any) -> Any:
    return f.domain


def in_enveloping_of_domain(f: Any) -> Any:
    return default_model(f.domain)


def _lacks_products(f: Any) -> str | None:
    return lacks_product(f.domain) or lacks_product(f.codomain)


def _breaks(axioms: tuple[Law, ...], f: Any) -> str | None:
    """Without the axioms at both ends, there is nothing to extend to."""
    for g in f.domain, f.codomain:
        if g.dimension is not None and (breach := first_breach(g, axioms)):
            return f"{g} breaks the axiom '{breach.name}'"
    return None


def _lacks_action(f: Any) -> str | None:
    return _lacks_products(f) or _breaks(AXIOMS, f)


ELEMENTS = for_all(x=in_domain, y=in_domain)
WORDS = for_all(A=in_enveloping_of_domain, B=in_enveloping_of_domain)


@stated("f([x,y]) = [f(x),f(y)]", ELEMENTS)
def morphism_bracket(f: Any, x: Any, y: Any) -> Equations:
    yield f(x.bracket(y)), f(x).bracket(f(y))


@stated("f(x▷y) = f(x)▷f(y)", ELEMENTS, obstacle=_lacks_products)
def morphism_product(f: Any, x: Any, y: Any) -> Equations:
    yield f(x @ y), f(x) @ f(y)


of_lie_morphism = partial(
    stated, needs=(morphism_bracket.name,), obstacle=partial(_breaks, (antisymmetry, jacobi))
)
of_post_lie_morphism = partial(
    stated, needs=(morphism_bracket.name, morphism_product.name), obstacle=_lacks_action
)


@of_lie_morphism("f(AB) = f(A)f(B)", WORDS)
def induced_product(f: Any, A: Any, B: Any) -> Equations:
    yield f(A * B), f(A) * f(B)


@of_lie_morphism(
    "Δ(f(A)) = f(A₍₁₎) ⊗ f(A₍₂₎) and ε(f(A)) = ε(A)", for_all(A=in_enveloping_of_domain)
)
def induced_coproduct(f: Any, A: Any) -> Equations:
    left = f(A).coproduct()
    yield left, sweedler(A, lambda A1, A2: tensor(f(A1), f(A2)), left.parent.zero())
    yield f(A).counit(), A.counit()


@of_post_lie_morphism("f(A▷B) = f(A)▷f(B)", WORDS)
def induced_action(f: Any, A: Any, B: Any) -> Equations:
    yield f(A @ B), f(A) @ f(B)


@of_post_lie_morphism("f(A∗B) = f(A)∗f(B)", WORDS)
def induced_star(f: Any, A: Any, B: Any) -> Equations:
    yield f(A.star(B)), f(A).star(f(B))


MORPHISM_LAWS = (
    morphism_bracket,
    morphism_product,
    induced_product,
    induced_coproduct,
    induced_action,
    induced_star,
)

suites.register(Morphism)(lambda f: MORPHISM_LAWS)
suites.register(RotaBaxterAlgebra)(lambda g: (rota_baxter, *ALGEBRA_LAWS))
