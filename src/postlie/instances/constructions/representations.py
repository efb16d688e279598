"""Representations, and the semidirect products that define them.

A representation of g on V gives each operation values in V, where one argument lies in V and the
others in g. With zero on two arguments from V, this must make g ⊕ V an algebra of g's variety.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Self

import attrs

from postlie.arithmetic.scalars.ring import Ring, Values as Point, require_parameters
from postlie.display import boxes
from postlie.display.data import FORMAT
from postlie.display.notebook import Displayed
from postlie.errors import OperandError, PostLieError, located, quoted
from postlie.framework.algebras.algebra import Algebra, AlgebraElement
from postlie.framework.algebras.axioms import require_identities
from postlie.framework.algebras.table import Table
from postlie.framework.algebras.table_entries import filled
from postlie.framework.algebras.variety import Variety
from postlie.framework.identities.presentation import BRACKET
from postlie.framework.lie.lie import LIE, LieAlgebra
from postlie.framework.lie.post_lie import POST_LIE, PRE_LIE, DoubleAlgebra, PostLieAlgebra
from postlie.framework.linear.terms import Key, Terms
from postlie.instances.constructions.inputs import Names, as_list, read_key
from postlie.instances.constructions.tables import (
    fresh_names,
    named_constants,
    on_keys,
    require_finite,
    table_in,
    variety_of,
)
from postlie.instances.tables.table import PostLieTable
from postlie.instances.tables.tabulate import table_names, tabulate
from postlie.syntax.names import read_names, suggestion

MODULES = ("trivial", "adjoint", "coadjoint", "product")


@attrs.frozen(repr=False)
class Representation(Displayed):
    """A module over `algebra`. Calling it reads a vector, in the semidirect product."""

    algebra: Algebra
    #: The names of the basis of the module.
    basis: tuple[str, ...]
    #: The semidirect product. Its basis is that of the algebra's table, and then `basis`.
    semidirect_sum: Table

    @property
    def dimension(self) -> int:
        """The dimension of the module."""
        return len(self.basis)

    def __call__(self, value: object) -> AlgebraElement:
        return self.semidirect_sum(value)

    def specialize(self, values: Point | None = None, /, **named: object) -> Self:
        """The representation in which parameters take values, there and in the algebra."""
        chosen = require_parameters(self.semidirect_sum.ring, values, **named)
        algebra = self.algebra.specialize(chosen)
        return attrs.evolve(
            self, algebra=algebra, semidirect_sum=self.semidirect_sum.specialize(chosen)
        )

    def as_dict(self) -> dict[str, object]:
        """Plain data for JSON. `representation` takes its "action" or "matrices", and "basis"."""
        g, table = self.algebra, self.semidirect_sum
        about = {"format": FORMAT, "subject": str(g), "basis": list(self.basis)}
        if self._is_of_bracket:
            values = table.operation_memos[BRACKET]
            matrices = {
                g.name_of(key): [
                    [table.format_scalar(values[x, v].get(w, 0)) for v in self.basis]
                    for w in self.basis
                ]
                for key, x in table_names(g).items()
            }
            return about | {"matrices": matrices}
        action = {
            name: {",".join(keys): str(value) for keys, value in self._entries(name)}
            for name in table.variety.operations
        }
        return about | {"action": action}

    @property
    def _is_of_bracket(self) -> bool:
        """Whether it leaves out the algebra's other operations."""
        return (
            not self.semidirect_sum.variety.operations.keys()
            >= self.algebra.variety.operations.keys()
        )

    def _entries(self, name: str) -> list[tuple[tuple[str, ...], AlgebraElement]]:
        """A bracket is listed with the vector of the module last, if that says it all."""
        g, module = self.semidirect_sum, {*self.basis}
        table = g.nonzero_entries(name)

        def is_implied(keys: tuple[str, ...]) -> bool:
            opposite = -g.wrap_terms(table.get(keys[::-1], {}))
            return name == BRACKET and keys[-1] not in module and opposite.raw_terms == table[keys]

        listed = (keys for keys in table if module.intersection(keys) and not is_implied(keys))
        return [(keys, g.wrap_terms(table[keys])) for keys in listed]

    def _require_valid(self) -> None:
        complaint = f"this is no representation of {self.algebra}, as the semidirect product shows"
        require_identities(self.semidirect_sum, self.semidirect_sum.variety.presentation, complaint)

    def as_page(self) -> boxes.Page:
        g = self.semidirect_sum
        subject = f"the bracket of {self.algebra}" if self._is_of_bracket else self.algebra
        sides = tuple(
            (on_keys(g, operation, keys), (value,))
            for operation in g.variety.presentation.operations
            for keys, value in self._entries(operation.name)
        )
        action = ":" if sides else ", with the action zero."
        yield boxes.Prose(f"A representation of {subject} on {', '.join(self.basis)}{action}")
        if sides:
            yield boxes.Equations(sides, noun="relation")
        yield from boxes.assumptions(g.ring)


def representation(
    algebra: Algebra,
    action: str | Mapping[Key, object] | Sequence[object],
    basis: Names | None = None,
    parameters: Names = (),
    *,
    check: bool = True,
) -> Representation:
    """A representation of an algebra of finite dimension, in any variety. `action` is one of:

    - The entries by operation, as for a table. Each has one argument from `basis`.
    - Matrices for the basis elements, by name or in order. They represent the Lie bracket alone.
      Column j is the image of the j-th vector of `basis`, which is v1, v2, … unless it is given.
    - "trivial", "adjoint", "coadjoint" (of the Lie bracket), or "product", where ḡ acts by ▷.

    What is no representation is refused. Without `check` it is kept, for `verify` to look at.

    >>> import postlie as pl
    >>> representation(pl.lie_algebra("r2"), {"e1": [[1, 0], [0, 0]], "e2": [[0, 1], [0, 0]]})
    A representation of r2 on v1, v2:
    [e1, v1] = v1
    [e2, v2] = v1
    """
    g = require_finite(algebra, "represent")
    names = None if basis is None else read_names(basis, "the basis of the module")
    if isinstance(action, str):
        found = _named(g, action, names)
    elif isinstance(action, Mapping) and all(isinstance(v, Mapping) for v in action.values()):
        if names is None:
            raise PostLieError('entries need the names of the vectors, as in basis="v1 v2"')
        # The zero product of a Lie algebra may act on a module all the same.
        has_more = any(name in g.arities and name not in g.variety.operations for name in action)
        found = _from_entries(
            g,
            POST_LIE if has_more and g.variety in (LIE, PRE_LIE) else variety_of(g),
            action,
            names,
            parameters,
        )
    else:
        found = _from_matrices(g, action, names, parameters)
    if check:
        found._require_valid()
    return found


def semidirect_product(algebra: Algebra, module: Representation | str = "adjoint") -> Table:
    """g ⋉ V as a table, for a representation or the name of one. V is an ideal with V V = 0.

    >>> import postlie as pl
    >>> semidirect_product(pl.example("sl2-triangular"), "adjoint")("f' |> e")
    h'
    """
    g = require_finite(algebra, "take")
    found = module_of(g, module)
    if found._is_of_bracket and module != "product":
        raise PostLieError(
            f"this is a representation of the bracket alone, so the product of {g} would be lost; "
            "give the entries of every operation"
        )
    if module == "trivial" and g.variety.presentation.operators:
        # An identity such as R(R(x)) == x does not let an operator be zero.
        found._require_valid()
    return found.semidirect_sum


def module_of(g: Algebra, module: object) -> Representation:
    """The argument that stands for a representation of g, unchecked."""
    if isinstance(module, str):
        return _named(g, module, None)
    if not isinstance(module, Representation):
        raise OperandError(
            f"expected one of {', '.join(MODULES)} or a result of representation(...), "
            f"not {quoted(module)}"
        )
    own = module.algebra
    shared = [name for name in module.semidirect_sum.variety.operations if name in g.arities]
    if (
        not shared
        or [*table_names(g).values()] != [*table_names(own).values()]
        or named_constants(g, shared) != named_constants(own, shared)
    ):
        raise PostLieError(f"this is a representation of {own}, and not of {g}")
    return module


def _lie_variety(g: Algebra, what: str) -> Variety:
    """Where a representation of the bracket lives. A zero product does no harm."""
    if not isinstance(g, LieAlgebra) or BRACKET not in g.variety.operations:
        raise PostLieError(
            f"{what} can only represent a Lie bracket; for {g}, give the entries by operation"
        )
    return LIE if "product" in g.arities and not g.is_known_zero("product") else variety_of(g)


def _named(g: Algebra, name: str, basis: tuple[str, ...] | None) -> Representation:
    if name not in MODULES:
        raise PostLieError(f"unknown module {quoted(name)}{suggestion(name, MODULES)}")
    acting = g
    if name == "product":
        if not isinstance(acting := g.base if isinstance(g, DoubleAlgebra) else g, PostLieAlgebra):
            raise OperandError(f"{g} is no post-Lie algebra and no double of one, so it has no ▷")
        g = acting.double()
    variety = _lie_variety(g, "the coadjoint module") if name == "coadjoint" else variety_of(g)
    own = [*table_names(g).values()]
    wanted = ["v"] if name == "trivial" else own
    if basis is None:
        basis = fresh_names(wanted, {*own, *g.ring.parameters})
    if name != "trivial" and len(basis) != len(own):
        raise PostLieError(f"the {name} module has dimension {len(own)}, and not {len(basis)}")
    copy, action = dict(zip(own, basis, strict=False)), {}
    if name == "adjoint":
        for (operation, *keys, key), c in named_constants(g, variety.operations).items():
            for at, moved in enumerate(keys):
                action[operation, *keys[:at], copy[moved], *keys[at + 1 :], copy[key]] = c
    elif name != "trivial":
        is_dual = name == "coadjoint"
        for (_, x, v, w), c in named_constants(acting, [BRACKET if is_dual else name]).items():
            v, w, c = (copy[w], copy[v], -c) if is_dual else (copy[v], copy[w], c)
            action[BRACKET, x, v, w], action[BRACKET, v, x, w] = c, -c
    return _joined(g, _space(g, variety, basis), action)


def _space(g: Algebra, variety: Variety, basis: tuple[str, ...]) -> Table:
    own = table_names(g).values()
    if shared := {*basis}.intersection(own):
        raise PostLieError(
            f"{quoted(min(shared))} names both a vector of the module and one of {g}"
        )
    return _table_like(g, variety, [*own, *basis], {}, g.ring)


def _table_like(
    g: Algebra, variety: Variety, names: Iterable[str], constants: Terms, ring: Ring
) -> Table:
    """A Lie algebra that has a zero product hands it on."""
    table = table_in(variety, names, constants, ring)
    return tabulate(table) if isinstance(g, PostLieTable) and variety == g.variety else table


def _joined(g: Algebra, space: Table, action: Terms) -> Representation:
    variety, basis = variety_of(space), space.names[g.dimension :]
    constants = named_constants(g, variety.operations) | action
    table = _table_like(g, variety, space.names, constants, space.ring)
    return Representation(g.over(space.ring), basis, table)


def _from_entries(
    g: Algebra, variety: Variety, entries: Mapping[str, object], basis: tuple[str, ...], new: Names
) -> Representation:
    table, module = filled(_space(g, variety, basis), entries, new), {*basis}
    action = named_constants(table, variety.operations)
    for operation, *keys, key in action:
        if sum(name in module for name in keys) != 1 or key not in module:
            raise PostLieError(
                f"the {operation} entry {quoted(','.join(keys))} must have just one argument in "
                "the module, and its value there too"
            )
    return _joined(g, table, action)


def _from_matrices(
    g: Algebra, matrices: object, basis: tuple[str, ...] | None, parameters: Names
) -> Representation:
    variety, names = _lie_variety(g, "matrices"), table_names(g)
    if not isinstance(matrices, Mapping):
        if len(listed := as_list(matrices, "the action")) != g.dimension:
            raise PostLieError(f"{g} has dimension {g.dimension}, but {len(listed)} matrices")
        matrices = dict(zip(g.finite_keys, listed, strict=True))
    entries = {}
    for element, matrix in matrices.items():
        with located(f"the matrix of {quoted(element)}"):
            x, rows = names[read_key(g, element)], [*map(_listed, _listed(matrix))]
            if basis is None:
                numbered = (f"v{i + 1}" for i in range(len(rows)))
                basis = fresh_names(numbered, {*names.values(), *g.ring.parameters})
            if {len(rows), *map(len, rows)} != {len(basis)}:
                raise OperandError(f"it must have {len(basis)} rows of {len(basis)} entries")
            for v, column in zip(basis, zip(*rows, strict=True), strict=True):
                entries[x, v] = dict(zip(basis, column, strict=True))
    return _from_entries(g, variety, {BRACKET: entries}, basis or (), parameters)


def _listed(value: object) -> list[object]:
    parts = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(parts, str | Mapping) or not isinstance(parts, Iterable):
        raise OperandError(f"expected a list of rows, each a list, but found {quoted(value)}")
    return list(parts)
