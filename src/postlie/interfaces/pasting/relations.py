"""One algebra from its relations."""

from collections.abc import Iterable, Sequence
from typing import TypeAlias, overload

import attrs

from postlie.errors import OperandError, ParseError, quoted
from postlie.framework.algebras.table import Table
from postlie.framework.algebras.variety import Variety
from postlie.framework.lie.post_lie import POST_LIE
from postlie.instances.catalogue import varieties
from postlie.instances.rules.algebra import PostLieRuleAlgebra, RuleAlgebra
from postlie.instances.tables.table import PostLieTable
from postlie.interfaces.pasting import layout
from postlie.interfaces.pasting.layout import Source
from postlie.interfaces.pasting.letters import Declared
from postlie.interfaces.pasting.rules import algebra_with_indices
from postlie.interfaces.pasting.shapes import with_plain_grid
from postlie.interfaces.pasting.signs import DOUBLE
from postlie.interfaces.pasting.statements import Statements, read_statements
from postlie.interfaces.pasting.tables import Request, inferred_basis, table_of
from postlie.interfaces.pasting.titles import TELLING, Title, title_of
from postlie.syntax.names import read_names
from postlie.syntax.nodes import Head, Node, names_in
from postlie.syntax.notation import Notation
from postlie.syntax.parser import parse_head
from postlie.syntax.spelling import key_of
from postlie.syntax.tokens import Token, split_outside, split_text

NameList: TypeAlias = str | Iterable[str]


@overload
def from_relations(
    text: str,
    basis: NameList | None = None,
    parameters: NameList = (),
    *,
    integers: NameList = (),
    bracket: str | None = None,
    product: str | None = None,
    double_bracket: str | None = None,
    name: str | None = None,
) -> PostLieTable | PostLieRuleAlgebra: ...
@overload
def from_relations(
    text: str,
    basis: NameList | None = None,
    parameters: NameList = (),
    *,
    integers: NameList = (),
    bracket: str | None = None,
    product: str | None = None,
    double_bracket: str | None = None,
    name: str | None = None,
    variety: Variety | str,
) -> Table | RuleAlgebra: ...
def from_relations(
    text: str,
    basis: NameList | None = None,
    parameters: NameList = (),
    *,
    integers: NameList = (),
    bracket: str | None = None,
    product: str | None = None,
    double_bracket: str | None = None,
    name: str | None = None,
    variety: Variety | str = POST_LIE,
) -> Table | RuleAlgebra:
    r"""The algebra with these relations, in LaTeX, Unicode or plain text as a paper prints them.

    Missing entries are zero. Without `basis`, it consists of the operands and the last factors
    of the terms, in alphabetical order. Every other name must be one of `parameters`, or be
    declared by a title such as `B(β):`. For several algebras at once, see `from_list`.

    Relations with indices, such as `[L_m, L_n] = (m-n) L_{m+n}`, give what `from_rules` does, or
    a table if the basis is listed or every index is bounded. `integers` are letters that stand
    for one integer throughout; an upper bound, such as n in `2 ≤ i ≤ n`, is one by itself.

    If the text has two brackets or two products, say which is which by their signs, as in
    `bracket="{}", double_bracket="[]"` or `product="∘"`; the others are then left out. In a
    `variety` with several products, each is written with its own symbol, or by its name as in
    `left(x, y)`.

    >>> g = from_relations(r"$[e_1,e_2] = e_2$, $e_1 \circ e_2 = -\alpha e_2$.", parameters="alpha")
    >>> g("[e1, e2] + e1 |> e2")
    (-alpha + 1) e2
    """
    source = Source(text)
    reading = Reading.of(
        source, basis, parameters, integers, variety, (bracket, product, double_bracket)
    )
    with source.naming_lines():
        tokens = with_plain_grid(layout.with_environments(source.row()))
        title, tokens = _without_title(tokens, reading)
        reading = reading.under(title, tokens) if title else reading
        found = reading.statements([*tokens, *_conditions(title)])
        if not found.relations and not found.matrices:
            raise ParseError("the text has no relation, such as [x, y] = z")
        return reading.algebra(found, name)


def _conditions(title: Title | None) -> list[Token]:
    """Those of a title, as a sentence after the relations."""
    return [Token("SIGN", "."), *title.conditions] if title and title.conditions else []


def _without_title(tokens: list[Token], reading: "Reading") -> tuple[Title | None, list[Token]]:
    (_, first), *others = split_outside(tokens, lambda token: token.value == ":")
    head = layout.visible(first)
    if not others or not head or len(head) > 200:
        return None, tokens
    marked = layout.with_prose(first, reading.declared.names)
    if (
        layout.visible(marked)[0].type == layout.PROSE
        or layout.visible(marked)[-1].type == layout.PROSE
    ):
        return None, tokens
    title = title_of(marked)
    return title, tokens[len(first) + 1 :] if title else tokens


@attrs.frozen
class Reading:
    """A text, and all that the user says about it."""

    source: Source
    declared: Declared
    basis: list[Head] | None
    request: Request

    @classmethod
    def of(
        cls,
        source: Source,
        basis: NameList | None,
        parameters: NameList,
        integers: NameList,
        variety: Variety | str,
        signs: Sequence[str | None],
    ) -> "Reading":
        variety = varieties.variety(variety)
        scalars = (*dict.fromkeys((*variety.parameters, *read_names(parameters, "parameters"))),)
        heads = None if basis is None else _heads(basis)
        names = [name for head in heads or () for name in head.names]
        declared = Declared(
            read_names([name.text for name in names if name.kind == "name"], "the basis"),
            tuple((name.text, len(name.indices)) for name in names if name.kind == "indexed"),
            scalars,
            (*dict.fromkeys((*read_names(integers, "integers"), *_free_letters(heads or ()))),),
            tuple((op.name, op.arity) for op in variety.presentation.operations),
        )
        roles = zip(("bracket", "product", DOUBLE), signs, strict=True)
        chosen = {role: sign for role, sign in roles if sign is not None}
        return cls(source, declared, heads, Request(variety, scalars, chosen))

    def with_parameters(self, parameters: Iterable[str]) -> "Reading":
        scalars = tuple(dict.fromkeys(parameters))
        return attrs.evolve(
            self,
            declared=attrs.evolve(self.declared, parameters=scalars),
            request=attrs.evolve(self.request, parameters=scalars),
        )

    def under(self, title: Title, tokens: Sequence[Token]) -> "Reading":
        """With the parameters that a title declares for these relations."""
        if TELLING.search(title.name.lower()):
            raise ParseError(
                f"the title {quoted(title.name)} may say something about the algebra; choose a "
                "variety that says it, and leave it out"
            )
        known = {key_of(name) for name in self.declared.names}
        factors = {*layout.factors_in(tokens)}
        own = [
            name
            for name in title.parameters
            if len(name) > 1 or name in factors or title.conditions
        ]
        own += [name for name in title.labels if name in factors]
        return self.with_parameters(
            [*self.declared.parameters, *(n for n in own if key_of(n) not in known)]
        )

    def statements(self, tokens: Sequence[Token]) -> Statements:
        marked = layout.without_numbers(layout.with_prose(tokens, self.declared.names))
        return read_statements(marked, self.declared, self.source)

    def algebra(
        self, found: Statements, name: str | None, inferred: Sequence[str] | None = None
    ) -> Table | RuleAlgebra:
        request = attrs.evolve(self.request, name=name)
        basis = found.basis if self.basis is None else self.basis
        if self.basis is not None and found.basis is not None:
            stated = {name.text for head in found.basis for name in head.names}
            if missing := sorted(stated - self.declared.names):
                raise ParseError(
                    f"the text has {missing[0]} in its basis, but the given basis has not"
                )
        if found.families:
            return algebra_with_indices(found, basis, request)
        listed = [name.text for head in basis or () for name in head.names]
        return table_of(found, listed or inferred or inferred_basis([found]), request)


def _heads(basis: NameList) -> list[Head]:
    """A name such as `L{m}` has an index, but `L{1}` and `g{[x, y]}` are just names."""
    if isinstance(basis, str):
        has_range = " for " in basis or " if " in basis
        basis = [*filter(None, split_text(" ".join(basis.split()), ";" if has_range else " ,;"))]
    if isinstance(basis, set | frozenset | dict) or not isinstance(basis, Iterable):
        raise OperandError(f"the basis must be a list of names, not {quoted(basis)}")
    heads = []
    for text in basis:
        if not isinstance(text, str):
            raise OperandError(f"{quoted(text)} in the basis is not a name")
        inside = text.partition("{")[2].partition("}")[0]
        if inside and all(
            len(part.strip()) == 1 and part.strip().isalpha() for part in inside.split(",")
        ):
            heads += parse_head(text, Notation())
        else:
            heads.append(Head((Node("name", text.strip()),)))
    return heads


def _free_letters(heads: Iterable[Head]) -> list[str]:
    """The symbolic integers in the ranges of a basis."""
    return [
        letter
        for head in heads
        if head.condition
        for letter in names_in(head.condition)
        if not any(letter in names_in(name) for name in head.names)
    ]
