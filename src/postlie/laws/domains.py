"""Where the variables of a law range, given the subject. None of these checks an axiom."""

from typing import Any

from postlie.hopf.isomorphism import isomorphism
from postlie.hopf.models import default_model
from postlie.structures.hopf import HopfAlgebra


def in_enveloping(subject: Any) -> Any:
    """U(g), or the subject itself if that is a Hopf algebra."""
    return subject if isinstance(subject, HopfAlgebra) else default_model(subject)


def in_star_algebra(g: Any) -> Any:
    return default_model(g).star_algebra()


def in_double_enveloping(g: Any) -> Any:
    return isomorphism(g, check=False).domain
