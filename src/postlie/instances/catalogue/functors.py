"""The classical functors, and those given by formulas."""

from collections.abc import Mapping

from postlie.errors import PostLieError
from postlie.framework.algebras.variety import Variety
from postlie.instances.catalogue.varieties import variety
from postlie.instances.constructions.functors import Functor, read_functor

_COMMUTATOR = "product(x, y) - product(y, x)"
_ANTICOMMUTATOR = "product(x, y) + product(y, x)"
_PRODUCT = "product(x, y)"

CLASSICAL: dict[tuple[str, str], dict[str, str]] = {
    ("associative", "lie"): {"bracket": _COMMUTATOR},
    ("associative", "pre-lie"): {"product": _PRODUCT},
    ("associative", "jordan"): {"product": _ANTICOMMUTATOR},
    ("alternative", "jordan"): {"product": _ANTICOMMUTATOR},
    ("pre-lie", "lie"): {"bracket": _COMMUTATOR},
    ("pre-lie", "post-lie"): {"bracket": "0", "product": _PRODUCT},
    ("post-lie", "lie"): {"bracket": "double_bracket(x, y)"},
    ("post-lie", "post-lie"): {"bracket": "-[x, y]", "product": "x ▷ y + [x, y]"},
    ("lie", "post-lie"): {"bracket": "[x, y]", "product": "-[x, y]"},
    ("lie", "leibniz"): {"product": "[x, y]"},
    ("lie", "lie-triple-system"): {"triple": "[[x, y], z]"},
    ("jordan", "lie-triple-system"): {"triple": "x ∘ (y ∘ z) - y ∘ (x ∘ z)"},
    ("novikov", "pre-lie"): {"product": _PRODUCT},
    ("novikov", "lie"): {"bracket": _COMMUTATOR},
    ("poisson", "lie"): {"bracket": "[x, y]"},
    ("zinbiel", "commutative"): {"product": _ANTICOMMUTATOR},
    ("zinbiel", "dendriform"): {"left": "y · x", "right": "x · y"},
    ("perm", "diassociative"): {"left": "y · x", "right": "x · y"},
    ("diassociative", "leibniz"): {"product": "x ⊢ y - y ⊣ x"},
    ("dendriform", "associative"): {"product": "x ≺ y + x ≻ y"},
    ("dendriform", "pre-lie"): {"product": "x ≻ y - y ≺ x"},
    ("tridendriform", "associative"): {"product": "x ≺ y + x ≻ y + x · y"},
    ("tridendriform", "dendriform"): {"left": "x ≺ y + x · y", "right": "x ≻ y"},
    ("tridendriform", "post-lie"): {"bracket": "x · y - y · x", "product": "x ≻ y - y ≺ x"},
}


def functor(
    source: Variety | str, target: Variety | str, formulas: Mapping[str, str] | None = None
) -> Functor:
    """Each operation of `target` as a formula in x, y, z, … and the operations of `source`.

    Without formulas it is the classical functor between two varieties of the catalogue.

    >>> functor("dendriform", "pre-lie").formulas
    {'product': 'x ≻ y - y ≺ x'}
    """
    start, end = variety(source), variety(target)
    if formulas is None:
        known = {b: f for (a, b), f in CLASSICAL.items() if a == start.name and variety(a) == start}
        if end.name not in known or variety(end.name) != end:
            others = f"; from there they lead to {', '.join(known)}" * bool(known)
            raise PostLieError(
                f"give formulas: no classical functor leads from {start._title()} "
                f"to {end._title()}{others}"
            )
        formulas = known[end.name]
    return read_functor(start, end, formulas)
