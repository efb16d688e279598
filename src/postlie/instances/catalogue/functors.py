"""The classical functors, and those given by formulas."""

from collections.abc import Iterable, Mapping

from postlie.errors import PostLieError
from postlie.framework.algebras.variety import Variety
from postlie.instances.catalogue.varieties import catalogue_name, variety
from postlie.instances.constructions.functors import Functor, read_functor
from postlie.syntax.names import read_names

_COMMUTATOR = "product(x, y) - product(y, x)"
_ANTICOMMUTATOR = "product(x, y) + product(y, x)"
_WRONSKIAN = "x · D(y) - D(x) · y"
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
    ("transposed-poisson", "lie"): {"bracket": "[x, y]"},
    ("rota-baxter-lie", "post-lie"): {"bracket": "weight [x, y]", "product": "[R(x), y]"},
    ("rota-baxter-lie", "lie"): {"bracket": "[R(x), y] + [x, R(y)] + weight [x, y]"},
    ("rota-baxter-associative", "rota-baxter-lie"): {"bracket": _COMMUTATOR, "R": "R(x)"},
    ("rota-baxter-associative", "associative"): {"product": "R(x) · y + x · R(y) + weight (x · y)"},
    ("rota-baxter-associative", "pre-lie"): {"product": "R(x) · y - y · R(x) - weight (y · x)"},
    ("rota-baxter-associative", "dendriform"): {
        "left": "x · R(y) + weight (x · y)",
        "right": "R(x) · y",
    },
    ("rota-baxter-associative", "tridendriform"): {
        "left": "x · R(y)",
        "right": "R(x) · y",
        "middle": "weight (x · y)",
    },
    ("differential", "novikov"): {"product": "x · D(y)"},
    ("differential", "lie"): {"bracket": _WRONSKIAN},
    ("differential", "transposed-poisson"): {"bracket": _WRONSKIAN, "product": "x · y"},
    ("nijenhuis-lie", "lie"): {"bracket": "[N(x), y] + [x, N(y)] - N([x, y])"},
    ("nijenhuis-associative", "associative"): {"product": "N(x) · y + x · N(y) - N(x · y)"},
    ("nijenhuis-associative", "nijenhuis-lie"): {"bracket": _COMMUTATOR, "N": "N(x)"},
    ("averaging-lie", "leibniz"): {"product": "[P(x), y]"},
    ("averaging-associative", "diassociative"): {"left": "x · P(y)", "right": "P(x) · y"},
    ("averaging-associative", "averaging-lie"): {"bracket": _COMMUTATOR, "P": "P(x)"},
    ("lie", "hom-lie"): {"bracket": "[x, y]", "alpha": "x"},
}


def functor(
    source: Variety | str,
    target: Variety | str,
    formulas: Mapping[str, str] | None = None,
    *,
    parameters: str | Iterable[str] = (),
) -> Functor:
    """Each operation of `target` as a formula in x, y, z, … and the operations of `source`.

    Without formulas it is the classical functor between two varieties of the catalogue. The
    formulas may have the parameters of both varieties, and further `parameters`.

    >>> functor("dendriform", "pre-lie").formulas
    {'product': 'x ≻ y - y ≺ x'}
    """
    start, end = variety(source), variety(target)
    if formulas is not None:
        return read_functor(start, end, formulas, read_names(parameters, "parameters"))
    first, last = catalogue_name(start), catalogue_name(end)
    known = {b: listed for (a, b), listed in CLASSICAL.items() if a == first}
    if first is not None and last in known:
        found = read_functor(variety(first), variety(last), known[last]).specialize(
            dict(start.point)
        )
        if (found.source, found.target) == (start, end):
            return found
    others = f"; from there they lead to {', '.join(known)}" if known else ""
    raise PostLieError(
        f"give formulas: no classical functor leads from {start.title} to {end.title}{others}"
    )
