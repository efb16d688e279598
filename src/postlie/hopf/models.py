"""The choice of a model for U(g)."""

from multipledispatch import Dispatcher

import postlie.hopf.conversions  # noqa: F401  (fills the table of conversions)
from postlie.hopf.enveloping import EnvelopingAlgebra
from postlie.hopf.pbw import PBWAlgebra
from postlie.lie.axioms import require_axioms
from postlie.lie.lie import LieAlgebra, require_lie_algebra

models = Dispatcher("models")
models.register(LieAlgebra)(PBWAlgebra._of)


def register_model(algebra: type[LieAlgebra], model: type[EnvelopingAlgebra]) -> None:
    """Use `model` for `algebra`, but not for a subclass that changes its operations."""

    def choose(g: LieAlgebra) -> EnvelopingAlgebra:
        operations = ("bracket_on_basis", "product_on_basis")
        is_intact = all(getattr(type(g), n, None) is getattr(algebra, n, None) for n in operations)
        return (model if is_intact else PBWAlgebra)._of(g)

    models.register(algebra)(choose)


def default_model(g: LieAlgebra) -> EnvelopingAlgebra:
    """U(g), with no check of the axioms."""
    model: EnvelopingAlgebra = g._derive("default model", lambda: models(g))
    return model


def enveloping(g: LieAlgebra, *, check: bool = True, pbw: bool = False) -> EnvelopingAlgebra:
    """The enveloping Hopf algebra U(g). If g is post-Lie, it also has ▷ and ∗.

    A finite-dimensional g that breaks an axiom is refused unless `check` is false. The free
    algebras use words or forests as a basis; `pbw=True` asks for PBW monomials even there.

    >>> import postlie as pl
    >>> U = pl.enveloping(pl.from_table(["x", "y"], bracket={"x,y": "y"}))
    >>> U("y x")
    x y - y
    """
    require_lie_algebra(g)
    if check:
        require_axioms(g)
    return PBWAlgebra._of(g) if pbw else default_model(g)
