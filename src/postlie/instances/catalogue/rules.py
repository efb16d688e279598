"""Algebras from rules with indices, and those of the catalogue."""

from collections.abc import Iterable, Mapping
from typing import overload

from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring
from postlie.errors import OperandError, quoted
from postlie.framework.algebras.variety import Variety
from postlie.framework.lie.post_lie import POST_LIE
from postlie.framework.linear.terms import Key
from postlie.instances.catalogue import varieties
from postlie.instances.rules.algebra import PostLieRuleAlgebra, RuleAlgebra, rule_algebra
from postlie.instances.rules.heads import Heads

_Names = str | Iterable[str]
_Entries = Mapping[Key, object]


@overload
def from_rules(
    basis: Heads,
    bracket: _Entries | None = None,
    product: _Entries | None = None,
    parameters: _Names = (),
    *,
    integers: Heads = (),
    sizes: Mapping[str, object] | None = None,
    equations: Iterable[object] = (),
    nonzero: Iterable[object] = (),
    restrictions: Iterable[object] = (),
    ring: Ring = QQ,
    name: str | None = None,
    description: str | None = None,
) -> PostLieRuleAlgebra: ...
@overload
def from_rules(
    basis: Heads,
    bracket: _Entries | None = None,
    product: _Entries | None = None,
    parameters: _Names = (),
    *,
    variety: Variety | str,
    operations: Mapping[str, _Entries] | None = None,
    integers: Heads = (),
    sizes: Mapping[str, object] | None = None,
    equations: Iterable[object] = (),
    nonzero: Iterable[object] = (),
    restrictions: Iterable[object] = (),
    ring: Ring = QQ,
    name: str | None = None,
    description: str | None = None,
) -> RuleAlgebra: ...
def from_rules(
    basis: Heads,
    bracket: _Entries | None = None,
    product: _Entries | None = None,
    parameters: _Names = (),
    *,
    variety: Variety | str = POST_LIE,
    operations: Mapping[str, _Entries] | None = None,
    integers: Heads = (),
    sizes: Mapping[str, object] | None = None,
    equations: Iterable[object] = (),
    nonzero: Iterable[object] = (),
    restrictions: Iterable[object] = (),
    ring: Ring = QQ,
    name: str | None = None,
    description: str | None = None,
) -> RuleAlgebra:
    """The algebra on names with integer indices, whose laws `verify` decides for all indices.

    A name may have a range, as in `"L{m} for m >= -1"`. In a rule, the indices of the result and
    the sides of a `when` are affine, and coefficients are rational in indices and `parameters`.
    What no rule gives is zero, except that a bracket implies its opposite. `operations` has the
    rules of a `variety` with other operations, by name. `sizes` declares a grading, as in
    `{"L{m}": "m"}`. `integers` are letters such as `"n"` or `"n for n >= 3"`, which may stand
    wherever an index does: the rules then define an algebra for each of their values, and
    `specialize(n=5)` chooses one. `restrictions` are those of `ring`, and the other options are
    those of `from_table`.

    >>> import postlie as pl
    >>> g = from_rules(["L{m}", "c"], {"L{m},L{n}": "(m - n) L{m + n} + when(m + n == 0) m^3 c"})
    >>> g("[L{2}, L{-2}]"), pl.verify(g, laws="jacobi")["jacobi"].status
    (4 L{0} + 8 c, 'proved')
    """
    if not isinstance(operations, Mapping | None):
        raise OperandError(f"give the rules by the name of the operation, not {quoted(operations)}")
    entries: dict[str, object] = dict(operations or {})
    for operation, given in ("bracket", bracket), ("product", product):
        if given not in (None, {}) and entries.setdefault(operation, given) is not given:
            raise OperandError(f"the {operation} is given twice, the second time in operations")
    return rule_algebra(
        varieties.variety(variety),
        basis,
        entries,
        parameters,
        integers=integers,
        restrictions=restrictions,
        sizes=sizes,
        equations=equations,
        nonzero=nonzero,
        ring=ring,
        name=name,
        description=description,
    )


_WITT = "(m - n) L{m + n}"
_COCYCLE = " + when(m + n == 0) (m^3 - m)/12 c"


def witt() -> PostLieRuleAlgebra:
    product = {"L{m},L{n}": "when(m >= 2) (n - m) L{m + n}"}
    return from_rules(["L{m}"], {"L{m},L{n}": _WITT}, product, name="Witt")


def virasoro() -> PostLieRuleAlgebra:
    product = {"L{m},L{n}": f"-when(m >= 2) ({_WITT}{_COCYCLE})"}
    return from_rules(["L{m}", "c"], {"L{m},L{n}": _WITT + _COCYCLE}, product, name="virasoro")


def w22() -> PostLieRuleAlgebra:
    bracket = {"L{m},L{n}": _WITT + _COCYCLE, "L{m},W{n}": "(m - n) W{m + n}" + _COCYCLE}
    product = {
        pair: f"-when(m >= 2) ({value})"
        for pair, value in (bracket | {"W{m},L{n}": bracket["L{m},W{n}"]}).items()
    }
    return from_rules(["L{m}", "W{m}", "c"], bracket, product, name="w22")


def sl2_loops() -> PostLieRuleAlgebra:
    table = [("E", "F", 1, "H"), ("H", "E", 2, "E"), ("H", "F", -2, "F")]
    both_orders = table + [(b, a, -c, x) for a, b, c, x in table]
    bracket = {f"{a}{{m}},{b}{{n}}": f"{c} {x}{{m + n}}" for a, b, c, x in table}
    product = {
        f"{a}{{m}},{b}{{n}}": f"{-c} when(m >= 0) {x}{{m + n}}" for a, b, c, x in both_orders
    }
    return from_rules(["E{m}", "F{m}", "H{m}"], bracket, product, name="sl2-loops")


def novikov_family() -> PostLieRuleAlgebra:
    product = {"L{m},L{n}": "(n + a) L{m + n}"}
    return from_rules(["L{m}"], product=product, parameters="a", name="novikov-family")


EXAMPLES = {build.__name__: build for build in (witt, virasoro, w22, sl2_loops, novikov_family)}
