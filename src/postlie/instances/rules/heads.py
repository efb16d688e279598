"""Read a basis with indices, such as `L{m} for m >= -1`, and the arguments of a rule."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple, TypeAlias

import attrs

from postlie.errors import OperandError, ParseError, PostLieError, located, quoted
from postlie.framework.identities.presentation import BRACKET, DeclaredOperation
from postlie.instances.rules.affine import Affine, Condition, negated, value_at, variables
from postlie.instances.rules.basis import IndexedBasis, IndexedName
from postlie.instances.rules.coefficients import Letters
from postlie.instances.rules.conditions import offset_of, read_affine, read_condition
from postlie.syntax.conditions import all_of, conjuncts
from postlie.syntax.names import read_names, suggestion
from postlie.syntax.nodes import Head, Node, names_in
from postlie.syntax.notation import TRIANGLES, Notation
from postlie.syntax.parser import parse, parse_head
from postlie.syntax.printer import printed

#: One text, or a list of texts or of what the grammar has made of them.
Heads: TypeAlias = str | Iterable[str | Head]

WHEN = "when"


def head_text(head: object) -> object:
    """For messages."""
    if not isinstance(head, Head):
        return head
    names = ",".join(map(printed, head.names))
    return f"{names} for {printed(head.condition)}" if head.condition else names


def read_heads(given: object, what: str) -> list[Head]:
    given = [given] if isinstance(given, str | Head) else given
    if isinstance(given, set | frozenset) or not isinstance(given, Iterable):
        raise OperandError(f"{what} must be a list of names, not {quoted(given)}")
    heads = []
    for item in given:
        if not isinstance(item, str | Head):
            raise OperandError(f"{quoted(item)} in {what} is not a name")
        heads += parse_head(item) if isinstance(item, str) else [item]
    return heads


def read_basis(basis: Heads, sizes: Mapping[str, object] | None, integers: Heads) -> IndexedBasis:
    declared = read_heads(integers, "integers")
    if any(name.kind != "name" for head in declared for name in head.names):
        raise ParseError('integers are letters, perhaps with a range, as in "n for n >= 3"')
    letters = read_names([name.text for head in declared for name in head.names], "integers")
    bounds = [head.condition for head in declared if head.condition]
    names = [
        each for head in read_heads(basis, "the basis") for each in names_of(head, letters, bounds)
    ]
    read_names([*(each.name for each in names), *letters], "the basis")
    if not names or WHEN in (each.name for each in names):
        raise PostLieError(f"the basis needs at least one name, and none of them may be {WHEN!r}")
    if empty := [each.name for each in names if not each.regions()]:
        raise PostLieError(f"the range of {quoted(empty[0])} has no integer indices")
    return IndexedBasis(tuple(names if sizes is None else _with_sizes(names, sizes)))


def names_of(
    head: Head, integers: tuple[str, ...], bounds: Sequence[Node] = ()
) -> list[IndexedName]:
    """Each part of a range is about the names that have all its letters."""
    with located(quoted(head_text(head))):
        lettered = [(name.text, _own_letters(name, integers) + integers) for name in head.names]
        if head.signs:
            raise ParseError("write names with commas between them")
        parts = conjuncts(head.condition) if head.condition else ()
        for part in parts:
            if not any({*names_in(part)} <= {*letters} for _, letters in lettered):
                read_condition(part, Letters.of(lettered[-1][1]))
        found = []
        for name, names in lettered:
            own = all_of([*(part for part in parts if {*names_in(part)} <= {*names}), *bounds])
            offsets = tuple(0 if x in integers else offset_of(x, own) for x in names)
            guards = read_condition(own, letters := Letters(names, offsets))
            found.append(IndexedName(name, letters, tuple(guards), integers=integers))
        return found


def _own_letters(name: Node, integers: tuple[str, ...]) -> tuple[str, ...]:
    letters = tuple(index.text for index in name.indices if index.kind == "name")
    if name.kind not in ("name", "indexed") or len({*letters}) < len(name.indices):
        raise ParseError(
            "write a name with a letter of its own for each index, and perhaps a range, "
            "as in c, T{a,b} or L{m} for m >= -1"
        )
    if shared := {*letters} & {*integers}:
        raise ParseError(f"{min(shared)} is one of the integers, so it cannot name an index")
    return letters


def tree_of(value: object, notation: Notation) -> Node:
    if isinstance(value, Node):
        return value
    if not isinstance(value, str | int) or isinstance(value, bool):
        raise OperandError(f"expected text, not {quoted(value)}")
    return parse(str(value), attrs.evolve(notation, indexed=True))


def _with_sizes(names: list[IndexedName], sizes: object) -> Iterator[IndexedName]:
    if not isinstance(sizes, Mapping):
        raise OperandError(
            f'sizes must be a dictionary such as {{"L{{m}}": "m"}}, not {quoted(sizes)}'
        )
    heads = [(head, size) for key, size in sizes.items() for head in read_heads([key], "sizes")]
    given = {name.text: (name, head, size) for head, size in heads for name in head.names}
    if len(sizes) != len(names) or given.keys() != {each.name for each in names}:
        raise PostLieError(
            f"sizes must have one entry for each of {', '.join(e.name for e in names)}"
        )
    for each in names:
        name, head, size = given[each.name]
        with located(f"the size of {each.name}"):
            if len(name.indices) not in (0, each.visible) or head.condition:
                raise ParseError(f"list it under {each}")
            own = _own_letters(name, each.integers)
            letters = Letters(own + each.letters.names[len(own) :], each.letters.offsets)
            form = read_affine(tree_of(size, Notation(parameters=letters.names)), letters)
        if regions := each.regions(Condition(negated(form), ">=")):
            raise PostLieError(
                f"a size must be positive, but that of {each.name_at(regions[0].point)} is "
                f"{value_at(form, regions[0].point)}; give {each.name} a range"
            )
        yield attrs.evolve(each, size=form)


class Pattern(NamedTuple):
    """The arguments of a rule. Its variables are their indices, one after the other."""

    names: tuple[str, ...]
    letters: Letters
    #: Each index as it is written: its own variable, or a function of the others.
    indices: tuple[Affine, ...]
    condition: Node | None


def read_pattern(entry: object, operation: DeclaredOperation, basis: IndexedBasis) -> Pattern:
    """An index that is a new letter binds it. Any other must be a function of those."""
    head = _arguments(entry, operation, Notation(is_taken=basis.by_name.__contains__))
    elements = [in_basis(name, basis) for name in head.names]
    hidden = tuple(Node("name", letter) for letter in basis.integers)
    written = [index for _, own in elements for index in (*own, *hidden)]
    names: list[str] = []
    for index in written:
        is_bound_here = index in hidden or index.text not in basis.integers
        is_new = index.kind == "name" and index.text not in names and is_bound_here
        names.append(index.text if is_new else "")
    letters = Letters(tuple(names), sum((each.letters.offsets for each, _ in elements), ()))
    indices = tuple(
        variable if name else read_affine(index, letters, offset)
        for index, name, offset, variable in zip(
            written, names, letters.offsets, variables(len(names)), strict=True
        )
    )
    return Pattern(tuple(each.name for each, _ in elements), letters, indices, head.condition)


def _arguments(entry: object, operation: DeclaredOperation, notation: Notation) -> Head:
    if isinstance(entry, tuple) and not isinstance(entry, Head):
        entry = ",".join(map(str, entry))
    heads = parse_head(entry, notation) if isinstance(entry, str) else [entry]
    if (
        len(heads) != 1
        or not isinstance(head := heads[0], Head)
        or len(head.names) != operation.arity
    ):
        example = ",".join(
            f"L{{{letter}}}" for letter, _ in zip("mnpqrs", range(operation.arity), strict=False)
        )
        count = {1: "one name", 2: "two names"}.get(operation.arity, f"{operation.arity} names")
        raise ParseError(f'expected {count}, as in "{example}"')
    signs = {*head.signs} - {operation.name, operation.symbol}
    if operation.name == BRACKET and signs - {"[]"}:
        raise ParseError("this is a product, and belongs in the product's table")
    if operation.name != BRACKET and "[]" in signs and operation.arity == 2:
        raise ParseError("this is a bracket, and belongs in the bracket's table")
    is_free = operation.symbol in (None, *TRIANGLES) and not any(map(str.isidentifier, signs))
    if signs - {"[]"} and not is_free:
        raise ParseError(f"{operation.name} is not written with {min(signs)}")
    return head


def in_basis(name: Node, basis: IndexedBasis) -> tuple[IndexedName, tuple[Node, ...]]:
    """The name, and the trees of its indices. In a table, `e{1}` may be a name as a whole."""
    if name.indices and (whole := basis.by_name.get(printed(name).replace(" ", ""))):
        return whole, ()
    if (each := basis.by_name.get(name.text)) is None:
        hint = suggestion(name.text, basis.by_name)
        raise ParseError(f"{quoted(name.text)} is not in the basis{hint}")
    if (wanted := each.visible) != len(name.indices):
        noun = "index" if wanted == 1 else "indices"
        raise ParseError(f"{each.name} has {wanted} {noun}, not {len(name.indices)}")
    return each, name.indices
