"""Ready-made algebras, by name."""

from collections.abc import Callable

from postlie.errors import PostLieError, quoted
from postlie.framework.lie.lie import LieAlgebra
from postlie.instances.constructions.derivations import from_derivations
from postlie.instances.free.free_lie import FreeLie
from postlie.instances.free.free_post_lie import FreePostLie
from postlie.instances.free.free_pre_lie import FreePreLie
from postlie.instances.geometry.euclidean import vector_fields
from postlie.instances.geometry.group import group_fields
from postlie.instances.tables.matrix_constructions import gl, matrix_pre_lie, so
from postlie.instances.tables.table import from_table
from postlie.syntax.names import suggestion


def _sl2_triangular() -> LieAlgebra:
    return from_table(
        ["e", "f", "h"],
        bracket={"e,f": "h", "h,e": "2 e", "h,f": "-2 f"},
        product={"f,e": "h", "f,h": "-2 f"},
        name="sl2-triangular",
    )


def _so3_minus_ad() -> LieAlgebra:
    bracket = {("e1", "e2"): "e3", ("e2", "e3"): "e1", ("e3", "e1"): "e2"}
    product = {pair: f"-{value}" for pair, value in bracket.items()}
    product |= {(b, a): value for (a, b), value in bracket.items()}
    return from_table(["e1", "e2", "e3"], bracket=bracket, product=product, name="so3-minus-ad")


def _heisenberg_family() -> LieAlgebra:
    return from_table(
        ["x", "y", "z"],
        bracket={"x,y": "z"},
        product={"x,x": "a z", "x,y": "b z", "y,x": "c z", "y,y": "d z"},
        parameters=["a", "b", "c", "d"],
        name="heisenberg-family",
    )


def _ihara() -> LieAlgebra:
    return from_derivations(FreeLie(["x", "y"]), {"x": "0", "y": "[y, f]"}, name="ihara")


def _multi_indices() -> LieAlgebra:
    # This and the next are loaded only for those who use them.
    from postlie.instances.free.multi_indices import MultiIndices

    return MultiIndices()


def _decorated_trees() -> LieAlgebra:
    from postlie.instances.free.decorated_trees import DecoratedTrees

    return DecoratedTrees()


def _ruled(name: str) -> Callable[[], LieAlgebra]:
    def build() -> LieAlgebra:
        # Rules are loaded only for those who use them.
        from postlie.instances.catalogue.rules import EXAMPLES

        return EXAMPLES[name]()

    return build


_CATALOGUE: dict[str, tuple[str, Callable[[], LieAlgebra]]] = {
    "sl2-triangular": ("sl2 on e, f and h, lower ⊕ upper triangular", _sl2_triangular),
    "so3-minus-ad": ("so(3), with x ▷ y = −[x, y]", _so3_minus_ad),
    "heisenberg-family": ("[x, y] = z, with any product of x and y into z", _heisenberg_family),
    "gl2-qr": ("2 × 2 matrices, skew ⊕ upper triangular", lambda: gl(2, splitting="qr")),
    "gl3-qr": ("3 × 3 matrices, skew ⊕ upper triangular", lambda: gl(3, splitting="qr")),
    "gl3-lu": ("3 × 3 matrices, strictly lower ⊕ upper triangular", lambda: gl(3, splitting="lu")),
    "mat2-pre-lie": ("2 × 2 matrices, with their product as ▷", lambda: matrix_pre_lie(2)),
    "free-post-lie": ("Lie polynomials in planar trees, with left grafting", FreePostLie),
    "free-pre-lie": ("rooted trees, with grafting", FreePreLie),
    "free-lie": ("the free Lie algebra on x and y", lambda: FreeLie(["x", "y"])),
    "multi-indices": ("monomials in z0, z1, …: the free Novikov algebra", _multi_indices),
    "decorated-trees": ("decorated trees in dimension 1, with one derivative", _decorated_trees),
    "witt": ("the Witt algebra on L{m}, split between m = 1 and m = 2", _ruled("witt")),
    "virasoro": ("the Virasoro algebra on L{m} and c, split as witt is", _ruled("virasoro")),
    "w22": ("W(2,2) on L{m}, W{m} and c, split as witt is", _ruled("w22")),
    "sl2-loops": ("sl2[t, 1/t] on E{m}, F{m} and H{m}, split at m = 0", _ruled("sl2_loops")),
    "novikov-family": (
        "L{m} ▷ L{n} = (n + a) L{m + n}, with zero bracket",
        _ruled("novikov_family"),
    ),
    "ihara": ("the free Lie algebra on x and y, with f ▷ x = 0 and f ▷ y = [y, f]", _ihara),
    "plane-fields": ("polynomial vector fields in x and y", lambda: vector_fields("x y")),
    "sphere-fields": ("polynomial maps from ℝ³ to so(3)", lambda: group_fields(so(3), "x y z")),
}


def examples() -> dict[str, str]:
    """The names that `example` knows, each with a line about it.

    >>> examples()["free-pre-lie"]
    'rooted trees, with grafting'
    """
    return {name: description for name, (description, _) in _CATALOGUE.items()}


def example(name: str) -> LieAlgebra:
    """An algebra of the catalogue.

    >>> example("gl3-qr").dimension
    9
    """
    if not isinstance(name, str) or name not in _CATALOGUE:
        raise PostLieError(f"unknown example {quoted(name)}{suggestion(str(name), _CATALOGUE)}")
    return _CATALOGUE[name][1]()
