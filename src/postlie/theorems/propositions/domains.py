"""Where the variables of a law range, given the subject. None of these checks an axiom."""

from collections.abc import Sequence

from postlie.errors import PostLieError
from postlie.framework.hopf.enveloping import EnvelopingAlgebra, default_model
from postlie.framework.hopf.hopf_algebra import HopfAlgebra
from postlie.framework.hopf.isomorphism import isomorphism
from postlie.framework.laws.quantifiers import Domain, itself
from postlie.framework.lie.lie import LieAlgebra, require_lie_algebra
from postlie.syntax.names import suggestion


def in_enveloping(subject: object) -> EnvelopingAlgebra:
    return default_model(require_lie_algebra(subject))


def in_hopf_algebra(subject: object) -> HopfAlgebra:
    """U(g), or the subject itself if that is a Hopf algebra."""
    return subject if isinstance(subject, HopfAlgebra) else in_enveloping(subject)


def domains_of(
    variables: Sequence[str], enveloped: Sequence[str]
) -> tuple[tuple[str, Domain], ...]:
    """A user's variables: in g, unless declared to lie in U(g)."""
    for name in enveloped:
        if name not in variables:
            raise PostLieError(f"{name!r} is no variable of the law{suggestion(name, variables)}")
    return tuple((name, in_hopf_algebra if name in enveloped else itself) for name in variables)


def in_double_enveloping(g: LieAlgebra) -> EnvelopingAlgebra:
    return isomorphism(g, check=False).domain
