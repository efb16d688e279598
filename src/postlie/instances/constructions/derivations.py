"""A product on a free Lie algebra from what f▷· does to the generators."""

from collections.abc import Callable, Mapping
from typing import NamedTuple, Self

import attrs

from postlie.arithmetic.scalars.ring import Ring
from postlie.display.names import printable
from postlie.errors import OperandError, ParseError, PostLieError, located, quoted, require_text
from postlie.framework.algebras.algebra import AlgebraElement, described
from postlie.framework.algebras.morphism import Morphism, on_basis
from postlie.framework.lie.post_lie import PostLieAlgebra
from postlie.framework.linear.basis import ring_suffix
from postlie.framework.linear.terms import Key, Terms, combination, scaled
from postlie.instances.constructions.borrowed import Restructured
from postlie.instances.constructions.inputs import Names, as_list, read_vector, widened
from postlie.instances.free.free_lie import FreeLie
from postlie.syntax.names import read_names, suggestion


class WrittenRule(NamedTuple):
    """The arguments of `from_derivations`, if they were text, so that a file can hold them."""

    free_lie: FreeLie
    texts: tuple[tuple[str, str], ...]
    variable: str


@attrs.frozen(slots=False, repr=False)
class DerivationAlgebra(Restructured, PostLieAlgebra):
    """The bracket is that of `base`, and each f▷· is a derivation of it."""

    base: FreeLie = attrs.field()
    ring: Ring = attrs.field()
    #: For each generator x, the linear map f ↦ f▷x.
    _on_generators: tuple[Morphism, ...]
    name: str | None = attrs.field(default=None, eq=False)
    written_rule: WrittenRule | None = attrs.field(default=None, eq=False)

    def bracket_on_basis(self, a: Key, b: Key) -> Terms:
        return dict(self.base.bracket_memo[a, b])

    def borrowed_bracket(self) -> tuple[FreeLie, int]:
        return self.base, 1

    def product_on_basis(self, a: Key, b: Key) -> Terms:
        if len(b) == 1:
            return dict(self._on_generators[self.base.labels.index(b[0])].image_memo[a])
        u, v = self.base.factors_of[b]
        return combination(
            (1, self.base.bracket_terms(self.product_memo[a, u], {v: 1})),
            (1, self.base.bracket_terms({u: 1}, self.product_memo[a, v])),
        )

    def with_ring(self, ring: Ring) -> Self:
        maps = tuple(each.over(ring) for each in self._on_generators)
        return type(self)(self.base.over(ring), ring, maps, self.name, self.written_rule)

    def specialized_at(self, values: Mapping[str, object]) -> Self:
        base = self.base.specialize(values)
        maps = tuple(each.specialize(values) for each in self._on_generators)
        return type(self)(base, base.ring, maps, self.name)

    def __repr__(self) -> str:
        if self.name:
            return printable(self.name) + ring_suffix(self.ring)
        return f"derivations({self.base})"


def from_derivations(
    free_lie: FreeLie,
    rule: Mapping[str, str] | Callable[[AlgebraElement], object],
    *,
    variable: str = "f",
    parameters: Names = (),
    name: str | None = None,
) -> DerivationAlgebra:
    """The free Lie algebra in which f▷· is the derivation with given values on the generators.

    `rule` is a dictionary from generators to texts that are linear in `variable`, or a function
    from a basis element f to a dictionary or a list of the values. A missing value is zero.
    `verify` tells whether the result is post-Lie.

    >>> import postlie as pl
    >>> from_derivations(pl.FreeLie(["x", "y"]), {"y": "[y, f]"})("x |> [x, y]")
    -[x, [x, y]]
    """
    if not isinstance(free_lie, FreeLie):
        raise OperandError(f"expected a FreeLie algebra, not {described(free_lie)}")
    require_text(name, "the name")
    written = None
    if callable(rule):
        base = widened(free_lie, [], parameters)
        maps = [on_basis(base, base, _from_function, base, rule, x) for x in base.labels]
    else:
        texts = {x: _as_text(value) for x, value in _by_generator(free_lie, rule).items()}
        base = widened(free_lie, texts.values(), parameters)
        if read_names([variable], "the variable")[0] in (*base.labels, *base.ring.parameters):
            raise PostLieError(f"the name {variable!r} is taken; choose another with variable=")
        maps = [on_basis(base, base, _from_text, base, texts[x], variable) for x in base.labels]
        written = WrittenRule(base, tuple(texts.items()), variable)
    # Meet a faulty rule now, as far as the generators show it.
    for each in maps:
        each(base.sum(base.generators()))
    return DerivationAlgebra(base, base.ring, tuple(maps), name, written)


def _as_text(value: object) -> str:
    if not isinstance(value, str) and (type(value) is not int or value):
        raise OperandError(f'a rule is text, such as "[y, f]", not {quoted(value)}')
    return str(value)


def _by_generator(free_lie: FreeLie, values: object) -> dict[str, object]:
    names = free_lie.labels
    if not isinstance(values, Mapping):
        in_order = as_list(values, "the values on the generators")
        if len(in_order) != len(names):
            raise PostLieError(f"the rule needs one value for each generator of {free_lie}")
        return dict(zip(names, in_order, strict=True))
    by_name = {str(generator): value for generator, value in values.items()}
    for name in by_name:
        if name not in names:
            raise PostLieError(f"{quoted(name)} is not a generator{suggestion(name, names)}")
    return {name: by_name.get(name, 0) for name in names}


def _from_function(
    free_lie: FreeLie, rule: Callable[[AlgebraElement], object], generator: str, key: Key
) -> Terms:
    values = rule(free_lie.wrap_terms({key: 1}))
    with located(f"the rule for {free_lie.name_of(key)} ▷ {generator}"):
        return read_vector(free_lie, _by_generator(free_lie, values)[generator])


def _from_text(free_lie: FreeLie, text: str, variable: str, key: Key) -> Terms:
    with located(f"the rule {quoted(text)}"):
        once, twice = (
            read_vector(free_lie, free_lie.text_reader({variable: f}).read(text))
            for f in (free_lie.wrap_terms({key: 1}), free_lie.wrap_terms({key: 2}))
        )
        if twice != scaled(once, 2):
            raise ParseError(f"it is not linear in {variable}")
    return once
