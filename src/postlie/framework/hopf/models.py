"""`enveloping`."""

from typing import Literal, Protocol, TypeVar, overload

from postlie.errors import PostLieError
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.hopf.enveloping import EnvelopingAlgebra, default_model, pbw_model
from postlie.framework.lie.axioms import require_axioms
from postlie.framework.lie.lie import require_lie_algebra

_Model = TypeVar("_Model", bound=EnvelopingAlgebra, covariant=True)


class _BringsModel(Protocol[_Model]):
    @property
    def enveloping_class(self) -> type[_Model]: ...


@overload
def enveloping(
    g: _BringsModel[_Model], *, check: bool = ..., pbw: Literal[False] | None = ...
) -> _Model: ...
@overload
def enveloping(g: Algebra, *, check: bool = ..., pbw: bool | None = ...) -> EnvelopingAlgebra: ...
def enveloping(g: object, *, check: bool = True, pbw: bool | None = None) -> EnvelopingAlgebra:
    """The enveloping Hopf algebra U(g). If g is post-Lie, it also has ▷ and ∗.

    A finite-dimensional g that breaks an axiom is refused unless `check` is false. Its
    basis is forests for the algebras of trees, words if g is free as a Lie algebra, and else PBW
    monomials. `pbw=True` asks for monomials, and `pbw=False` for forests or words.

    >>> import postlie as pl
    >>> U = pl.enveloping(pl.from_table(["x", "y"], bracket={"x,y": "y"}))
    >>> U("y x")
    x y - y
    """
    g = require_lie_algebra(g)
    if check:
        require_axioms(g)
    if pbw is not None and not pbw and default_model(g) is pbw_model(g):
        raise PostLieError(
            f"U({g}) has only the PBW basis: words need a bracket that is known to be free, and "
            "forests the unchanged operations of FreePreLie or FreePostLie; leave out pbw=False"
        )
    return pbw_model(g) if pbw else default_model(g)
