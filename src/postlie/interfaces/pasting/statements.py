"""What the clauses of a text say. Nothing here knows which operations an algebra has."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import groupby, pairwise

import attrs

from postlie.errors import ParseError
from postlie.interfaces.pasting import bases, shapes
from postlie.interfaces.pasting.abbreviations import cyclic_images, with_sums
from postlie.interfaces.pasting.clauses import Clause, clauses_of
from postlie.interfaces.pasting.conditions import Item, Sorter
from postlie.interfaces.pasting.layout import CASES, GRID, IF, MATRIX, OTHERWISE, PROSE, Source
from postlie.interfaces.pasting.letters import Declared, vocabulary_for
from postlie.interfaces.pasting.scopes import Step, govern, over_all_integers
from postlie.interfaces.pasting.values import ANY, PastedRelation, entry_of, is_element, relation_of
from postlie.syntax.conditions import condition_of
from postlie.syntax.decorated import printed_tree
from postlie.syntax.nodes import Head, Node, descendants, names_in
from postlie.syntax.notation import Notation
from postlie.syntax.parser import check_readings
from postlie.syntax.spelling import Vocabulary, label_of, stem_of
from postlie.syntax.tokens import PRODUCTS, Token


@attrs.define
class Statements:
    notation: Notation
    #: The letters that are indices, and the names that have indices, each with their number.
    indices: set[str]
    families: dict[str, int]
    relations: list[PastedRelation] = attrs.Factory(list)
    #: Zero relations that say only which operands there are, as that before "otherwise" does.
    rests: list[PastedRelation] = attrs.Factory(list)
    matrices: list[shapes.PastedMatrix] = attrs.Factory(list)
    #: The conditions on parameters, each with its place.
    restrictions: list[tuple[Node, str]] = attrs.Factory(list)
    #: The symbolic integers, and the conditions on them alone.
    integers: list[str] = attrs.Factory(list)
    on_integers: list[Node] = attrs.Factory(list)
    #: The basis, if the text states it.
    basis: list[Head] | None = None


def read_statements(tokens: Sequence[Token], declared: Declared, source: Source) -> Statements:
    """`tokens` have had their layout marked."""
    clauses, header = _with_shapes(clauses_of(tokens), declared)
    integers = bases.integer_line(clauses) if any("basis" in c.marks for c in clauses) else []
    declared = attrs.evolve(declared, integers=(*dict.fromkeys([*declared.integers, *integers]),))
    stated = bases.basis_line(clauses)
    formulas = [clause.tokens for clause in clauses[:-1]]
    if not declared.elements and not declared.families and (stated or header):
        declared = bases.with_stated(declared, stated, header, formulas)
    vocabulary, rows, indices = vocabulary_for([*formulas, *(c.tokens for c in stated)], declared)
    found = Statements(
        vocabulary.notation, indices, vocabulary.families, integers=[*declared.integers]
    )
    reader = _ClauseReader(source, vocabulary, found, declared)
    if header:
        found.basis = [Head((Node("name", name),)) for name in declared.elements]
    if stated:
        found.basis = [*reader.heads(stated)]
    parted = [
        Clause(part, clause.gap if not number else [part[0].retyped("COMMA", ",")])
        for clause, row in zip(clauses, rows[: len(formulas)], strict=False)
        for number, part in enumerate(_parted(row, declared))
    ]
    reader.read([*parted, clauses[-1]])
    return found


def _with_shapes(
    clauses: list[Clause], declared: Declared
) -> tuple[list[Clause], list[list[Token]]]:
    """The clauses with each grid written out, and the names above the first grid."""
    found, header = list[Clause](), list[list[Token]]()
    for clause in clauses:
        if [token.type for token in clause.tokens] == [GRID]:
            names, cells = shapes.grid_clauses(clause.tokens[0])
            found, header = found + cells, header or names
        else:
            prepare = partial(shapes.cases_with_prose, declared=declared.names)
            tokens = [prepare(token) if token.type == CASES else token for token in clause.tokens]
            found.append(Clause(with_sums(tokens), clause.gap))
    return found, header


def _parted(row: list[Token], declared: Declared) -> Iterator[list[Token]]:
    """In `[x,y] = z [x,z] = y` only a space is left between two relations."""
    start = 0
    for place in [n for n, token in enumerate(row) if token.value == "="][1:]:
        for shape in (["OPEN", "WORD", "COMMA", "WORD", "CLOSE"], ["WORD", "", "WORD"]):
            cut = place - len(shape)
            kinds = ["" if t.value in PRODUCTS else t.type for t in row[max(cut, 0) : place]]
            last = row[cut - 1] if cut > start else row[place]
            is_value = last.value == "0" or (
                last.type == "WORD"
                and stem_of(last) + label_of(last.lower) not in declared.parameters
            )
            if kinds == shape and is_value and row[cut].is_spaced:
                yield row[start:cut]
                start = cut
    yield row[start:]


@attrs.define
class _ClauseReader:
    source: Source
    vocabulary: Vocabulary
    found: Statements
    declared: Declared
    has_read: bool = False

    def parse(self, tokens: Sequence[Token]) -> Node:
        tokens = [shapes.sum_of_cases(t, self.parse) if t.type == CASES else t for t in tokens]
        self.refuse_floats(tokens)
        tokens = [*_with_any(tokens)]
        return check_readings(printed_tree(tokens, self.vocabulary), self.found.notation)

    def refuse_floats(self, tokens: Sequence[Token]) -> None:
        for digits, e, sign, exponent in zip(*(tokens[n:] for n in range(4)), strict=False):
            kinds = digits.type, e.value.lower(), sign.value in ("+", "-"), exponent.type
            is_tight = not (e.is_spaced or sign.is_spaced or exponent.is_spaced or e.is_decorated)
            if kinds == ("NUMBER", "e", True, "NUMBER") and is_tight:
                is_float = "." in digits.value or digits.value == "1" or exponent.value[0] == "0"
                if is_float or e.value not in {*self.declared.names, *self.vocabulary.operands}:
                    raise ParseError(
                        f"{digits.text}{e.text}{sign.text}{exponent.text} may be a number with an "
                        "exponent, or a sum with the name e; write a fraction, or put a space "
                        "before the e"
                    )

    def heads(self, clauses: list[Clause]) -> Iterator[Head]:
        for entry in bases.entries(clauses):
            with self.source.at([token for clause in entry for token in clause.tokens]):
                name, *ranges = (self.parse(clause.tokens) for clause in entry)
                listed = Node("list", "", tuple(ranges), signs=(",",) * (len(ranges) - 1))
                yield Head((name,), condition_of(listed) if ranges else None)

    def read(self, clauses: list[Clause]) -> None:
        has_matrices = any(t.type == MATRIX for clause in clauses for t in clause.tokens)
        items = []
        for clause, following in pairwise(clauses):
            with self.source.at(clause.tokens):
                items.append((self.clause(clause, has_matrices), clause, following))
        self.check_colons(items)
        found, steps = self.found, list[Step]()
        sorter = Sorter(self.source, found.indices, found.notation.parameters, found.integers)
        for is_condition, run in groupby(items, lambda item: isinstance(item[0], Node)):
            if is_condition:
                steps += sorter.steps([Item(n, c, f) for n, c, f in run if isinstance(n, Node)])
                continue
            for relation, clause, following in run:
                if isinstance(relation, PastedRelation):
                    steps.append(Step(relation, relation.place, clause, following))
                    is_rest = relation.is_zero and relation.letters and following.marks & OTHERWISE
                    (found.rests if is_rest else found.relations).append(relation)
        self.permute(items)
        sorter.settle(
            steps, {letter for relation in found.relations for letter in relation.letters}
        )
        found.restrictions, found.on_integers = sorter.on_parameters, sorter.on_integers
        govern(steps, found.indices)
        free = over_all_integers(steps)
        found.rests += [
            PastedRelation(relation.place, relation.entries, [])
            for relation in found.relations
            if relation.letters and relation.letters <= free
        ]

    def permute(self, items: list[tuple[Node | PastedRelation | None, Clause, Clause]]) -> None:
        """The words "and cyclic permutations" go back to the start of their sentence."""
        sentence: list[PastedRelation] = []
        for item, clause, following in items:
            if "cyclic" in clause.marks and clause is items[0][1]:
                raise ParseError("write 'and cyclic permutations' after the relations")
            sentence = [] if clause.marks & {".", "paragraph", "cyclic"} else sentence
            sentence += [item] if isinstance(item, PastedRelation) else []
            if "cyclic" in following.marks:
                with self.source.at(clause.tokens):
                    self.found.relations += cyclic_images(sentence, self.declared.parameters)

    def check_colons(
        self, items: list[tuple[Node | PastedRelation | None, Clause, Clause]]
    ) -> None:
        for item, clause, following in items:
            colon = next((n for n, token in enumerate(following.gap) if token.value == ":"), None)
            is_on_indices = isinstance(item, Node) and self.found.indices & {*names_in(item)}
            if (
                colon is None
                or is_on_indices
                or any(t.type == PROSE for t in following.gap[:colon])
            ):
                continue
            with self.source.at([*clause.tokens, following.gap[colon]]):
                raise ParseError(
                    "this may begin another algebra or case; paste only one, or use from_list"
                )

    def clause(self, clause: Clause, has_matrices: bool) -> Node | PastedRelation | None:
        """A relation, or the tree of what is none; `None` for a shape that has been noted."""
        tokens, found, place = clause.tokens, self.found, self.source.place(clause.tokens)
        operators = [name for name, arity in self.declared.functions if arity == 1]
        if has_matrices and (matrices := shapes.matrices_in(tokens, operators, self.parse, place)):
            found.matrices += matrices
            return None
        is_named = [t.value for t in tokens[1:3]] == ["=", "("] and tokens[0].type == "WORD"
        basis, rest = self.declared.elements or None, tokens[2:] if is_named else tokens
        is_first = not found.basis and not self.has_read
        if is_first and (shape := shapes.structure_equations(rest, basis, self.parse, place)):
            found.basis = [Head((Node("name", name),)) for name in shape[0]]
            found.relations += shape[1]
            return None
        self.has_read = True
        tree = self.parse(tokens)
        if tree.kind != "comparison" or {*tree.signs} != {"=="} or self.is_condition(tree):
            return tree
        relation = relation_of(tree.children, found.notation, place)
        _check_start(clause, starts_with_entry=bool(entry_of(tree.children[0], found.notation)))
        return relation

    def is_condition(self, equation: Node) -> bool:
        """Whether an equation speaks of scalars, as `k = n - 1` and `α = i` do."""
        notation, nodes = self.found.notation, list(descendants(equation))
        if any(node.kind == "call" and node.spelling[:1] in [*"[{⟦⟨"] for node in nodes):
            return False
        others = {node.text for node in nodes if is_element(node, notation)}
        is_on_indices = not self.found.indices.isdisjoint(names_in(equation.children[0]))
        return notation.is_scalar(equation.children[0]) and (is_on_indices or others <= {"I", "i"})


def _check_start(clause: Clause, *, starts_with_entry: bool) -> None:
    """Refuse a relation whose first tokens may be something else."""
    first, second, *_ = tokens = clause.tokens
    if clause.marks & IF:
        raise ParseError("after 'if' stands a condition on indices, and no relation")
    if [token.type for token in tokens[:3]] == ["OPEN", "NUMBER", "CLOSE"]:
        raise ParseError(f"({second.text}) may be a factor or the number of a row; remove it")
    if first.type not in ("PLUS", "MINUS"):
        return
    if clause.gap and clause.is_loose and not starts_with_entry:
        raise ParseError("this may go on from the line before; join them, or put a comma")
    if second.is_spaced and (clause.starts_line or not clause.gap) and starts_with_entry:
        raise ParseError(f"the first {first.text} may be a sign, or the dash of a list; remove it")


def _with_any(tokens: Sequence[Token]) -> Iterator[Token]:
    """The dots of `[·, ·] = 0` and of `· ▷ · = 0` stand for any element."""
    is_infix = [token.value for token in tokens[:3:2]] == [ANY, ANY]
    for place, token in enumerate(tokens):
        is_listed = 0 < place < len(tokens) - 1 and tokens[place - 1].type in ("OPEN", "COMMA")
        if token.value == ANY and (is_listed or (is_infix and place in (0, 2))):
            token = token.retyped("OPERAND", ANY, Node("name", ANY))
        yield token
