"""Where the variables of a law range, given the subject. None of these checks an axiom."""

from collections.abc import Sequence
from typing import Any

from postlie.checking.quantifiers import Domain, itself
from postlie.errors import PostLieError
from postlie.hopf.hopf_algebra import HopfAlgebra
from postlie.hopf.isomorphism import isomorphism
from postlie.hopf.models import default_model
from postlie.lie.lie import require_lie_algebra
from postlie.syntax.names import suggestion


def in_enveloping(subject: Any) -> Any:
    """U(g), or the subject itself if that is a Hopf algebra."""
    if isinstance(subject, HopfAlgebra):
        return subject
    return default_model(require_lie_algebra(subject))


def domains_of(
    variables: Sequence[str], enveloped: Sequence[str]
) -> tuple[tuple[str, Domain], ...]:
    """A user's variables: in g, unless declared to lie in U(g)."""
    for name in enveloped:
        if name not in variables:
            raise PostLieError(f"{name!r} is no variable of the law{suggestion(name, variables)}")
    return tuple((name, in_enveloping if name in enveloped else itself) for name in variables)


def in_star_algebra(g: Any) -> Any:
    return default_model(g).star_algebra()


def in_double_enveloping(g: Any) -> Any:
    return isomorphism(g, check=False).domain
