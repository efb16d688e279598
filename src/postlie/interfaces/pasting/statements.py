"""What the clauses of a text say. Nothing here knows which operations an algebra has."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import groupby, pairwise

import attrs

from postlie.errors import ParseError
from postlie.interfaces.pasting import shapes
from postlie.interfaces.pasting.clauses import Clause, clauses_of
from postlie.interfaces.pasting.layout import CASES, GRID, IF, MATRIX, OTHERWISE, PROSE, Source
from postlie.interfaces.pasting.letters import Declared, vocabulary_for
from postlie.interfaces.pasting.scopes import Step, govern, links
from postlie.interfaces.pasting.values import ANY, Relation, entry_of, is_element, relation_of
from postlie.syntax.conditions import condition_of, conjuncts
from postlie.syntax.decorated import EPSILON, printed_tree
from postlie.syntax.nodes import Head, Node, descendants, names_in
from postlie.syntax.notation import Notation
from postlie.syntax.parser import check_readings
from postlie.syntax.printer import printed
from postlie.syntax.spelling import Vocabulary, label_of, stem_of, word_of
from postlie.syntax.tokens import PRODUCTS, Token, misplaced, split_outside


@attrs.define
class Statements:
    notation: Notation
    #: The letters that are indices, and the names that have indices, each with their number.
    indices: set[str]
    families: dict[str, int]
    relations: list[Relation] = attrs.Factory(list)
    matrices: list[shapes.Matrix] = attrs.Factory(list)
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
    integers = _integer_line(clauses) if any("basis" in c.marks for c in clauses) else []
    declared = attrs.evolve(declared, integers=(*dict.fromkeys([*declared.integers, *integers]),))
    stated = _basis_line(clauses)
    formulas = [clause.tokens for clause in clauses[:-1]]
    if not declared.elements and not declared.families and (stated or header):
        declared = _with_stated(declared, stated, header, formulas)
    vocabulary, rows, indices = vocabulary_for([*formulas, *(c.tokens for c in stated)], declared)
    found = Statements(
        vocabulary.notation, indices, vocabulary.families, integers=[*declared.integers]
    )
    reader = _Reader(source, vocabulary, found, declared)
    if header:
        found.basis = [Head((Node("name", name),)) for name in declared.elements]
    if stated:
        found.basis = [*reader.heads(stated)]
    parted = [
        Clause(part, clause.gap if not number else [part[0].retyped("COMMA", ",")])
        for clause, row in zip(clauses, rows[: len(formulas)], strict=False)
        for number, part in enumerate(_parted(row, rows, declared))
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
            found.append(Clause(tokens, clause.gap))
    return found, header


def _integer_line(clauses: list[Clause]) -> list[str]:
    """Takes out the "for each integer n" that follows the basis in what we write."""
    is_start = ({"for", "each", "integer"} <= c.marks and c.starts_line for c in clauses)
    start = stop = next((n for n, is_there in enumerate(is_start) if is_there), len(clauses))
    while stop < len(clauses) and len(clauses[stop].tokens) == 1:
        stop += 1
    names, clauses[start:stop] = clauses[start:stop], []
    return [clause.tokens[0].value for clause in names]


def _basis_line(clauses: list[Clause]) -> list[Clause]:
    """Takes out the clauses after the word "basis", as far as they are names or their ranges."""
    start = next((n for n, clause in enumerate(clauses[:-1]) if "basis" in clause.marks), None)
    if start is None:
        return []
    if clauses[start].tokens[0].value == "{" and clauses[start].tokens[-1].value == "}":
        names = split_outside(clauses[start].tokens[1:-1], lambda token: token.type == "COMMA")
        clauses[start : start + 1] = [Clause(x, [cut] if cut else []) for cut, x in names if x]
    stop, in_range = start, False
    for clause in clauses[start:-1]:
        words = {word for t in clause.gap if t.type == PROSE for word in t.value.split()}
        is_name = all(token.type in ("LETTER", "WORD") for token in clause.tokens)
        in_range = stop > start and (
            words == {"for"} or (in_range and bool({",", "and"} & clause.marks))
        )
        is_next = stop == start or ({",", ";"} & clause.marks and not words)
        if not clause.tokens or not (in_range or (is_name and is_next)):
            break
        stop += 1
    stated, clauses[start:stop] = clauses[start:stop], []
    return stated


def _with_stated(
    declared: Declared, stated: list[Clause], header: list[list[Token]], formulas: list[list[Token]]
) -> Declared:
    """What a line "on the basis ..." or the head of a grid declares."""
    vocabulary = Vocabulary(declared.notation())
    runs = header or [c.tokens for n, c in enumerate(stated) if _is_entry(c, stated[:n])]
    if not all(token.type in ("LETTER", "WORD") for run in runs for token in run):
        raise misplaced(runs[0][0], "the basis must be a list of names")
    words = [word_of(run) for run in runs]
    vocabulary.survey(words)
    has_indices = not header and bool(vocabulary_for(formulas, declared)[2])
    elements, families = [], []
    for word in words:
        letters = [token for token in word.lower if token.type != "COMMA"]
        is_family = letters and all(t.type == "LETTER" and t.value.islower() for t in letters)
        if has_indices and is_family:
            families.append((vocabulary.family(word), len(letters)))
        else:
            elements.append(vocabulary.name(word))
    return attrs.evolve(declared, elements=tuple(elements), families=tuple(families))


def _is_entry(clause: Clause, before: list[Clause]) -> bool:
    """Whether a clause in the line of the basis is a name, and no part of a range."""
    for each in reversed([*before, clause]):
        if "for" in each.marks or ";" in each.marks:
            return "for" not in each.marks
    return True


def _parted(row: list[Token], rows: list[list[Token]], declared: Declared) -> Iterator[list[Token]]:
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
class _Reader:
    source: Source
    vocabulary: Vocabulary
    found: Statements
    declared: Declared

    def parse(self, tokens: Sequence[Token]) -> Node:
        tokens = [shapes.sum_of_cases(t, self.parse) if t.type == CASES else t for t in tokens]
        self.refuse_floats(tokens)
        tokens = [*_with_any(_without_sums(tokens))]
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
        starts = [n for n, clause in enumerate(clauses) if _is_entry(clause, clauses[:n])]
        for start, stop in pairwise([*starts, len(clauses)]):
            with self.source.at([t for clause in clauses[start:stop] for t in clause.tokens]):
                name, *ranges = (self.parse(clause.tokens) for clause in clauses[start:stop])
                listed = Node("list", "", tuple(ranges), signs=(",",) * (len(ranges) - 1))
                yield Head((name,), condition_of(listed) if ranges else None)

    def read(self, clauses: list[Clause]) -> None:
        has_matrices = any(t.type == MATRIX for clause in clauses for t in clause.tokens)
        items = []
        for clause, following in pairwise(clauses):
            with self.source.at(clause.tokens):
                items.append((self.clause(clause, has_matrices), clause, following))
        self.check_colons(items)
        steps: list[Step] = []
        for is_condition, run in groupby(items, lambda item: isinstance(item[0], Node)):
            if is_condition:
                steps += self.conditions([(n, c, f) for n, c, f in run if isinstance(n, Node)])
                continue
            for relation, clause, following in run:
                if isinstance(relation, Relation):
                    is_rest = relation.is_zero and following.marks & OTHERWISE
                    steps += [Step(relation, relation.place, clause, following)]
                    self.found.relations += [] if is_rest else [relation]
        self.find_integers(steps)
        self.drop_summed(steps)
        govern(steps, self.found.indices)

    def check_colons(self, items: list[tuple[Node | Relation | None, Clause, Clause]]) -> None:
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

    def clause(self, clause: Clause, has_matrices: bool) -> Node | Relation | None:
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
        if clause.marks & IF:
            raise ParseError("after 'if' stands a condition on indices, and no relation")
        first = tokens[0]
        relation = relation_of(tree.children, found.notation, place)
        is_signed = first.type in ("PLUS", "MINUS") and bool(clause.gap) and clause.is_loose
        if is_signed and not entry_of(tree.children[0], found.notation):
            raise ParseError("this may go on from the line before; join them, or put a comma")
        if [t.type for t in tokens[:3]] == ["OPEN", "NUMBER", "CLOSE"]:
            raise ParseError(
                f"({tokens[1].text}) may be a factor or the number of a row; remove it"
            )
        is_dash = first.type in ("PLUS", "MINUS") and tokens[1].is_spaced
        if is_dash and (clause.starts_line or not clause.gap) and relation.entries[0].factors:
            raise ParseError(
                f"the first {first.text} may be a sign, or the dash of a list; remove it"
            )
        return relation

    has_read: bool = False

    def is_condition(self, comparison: Node) -> bool:
        notation = self.found.notation
        elements = [node for node in descendants(comparison) if is_element(node, notation)]
        if any(name in self.found.indices for name in names_in(comparison.children[0])):
            return all(node.kind == "name" for node in elements) and notation.is_scalar(
                comparison.children[0]
            )
        return (
            all(node.text in ("I", "i") for node in elements)
            and not any(
                node.kind == "call"
                and len(node.children) > 1
                and node.text not in ("", "real_root")
                for node in descendants(comparison)
            )
            and (not elements or len({*names_in(comparison)} - {"I", "i"}) > 0)
        )

    def conditions(self, run: list[tuple[Node, Clause, Clause]]) -> Iterator[Step]:
        """Those on parameters are noted. A sentence, a line or an aside starts a new list."""
        groups: list[list[tuple[Node, Clause, Clause]]] = []
        for item in run:
            marks = item[1].marks
            is_apart = marks & {".", ";", "aside", "end", "for", "where", "if", "paragraph"}
            if not groups or is_apart or not marks & {",", "and"}:
                groups.append([])
            groups[-1].append(item)
        steps: list[Step] = []
        for group in groups:
            tokens = [token for _, clause, _ in group for token in clause.tokens]
            with self.source.at(tokens):
                own = [*self.on_indices(group, self.source.place(tokens))]
            first, following = group[0][1], group[-1][2]
            if (
                own
                and steps
                and not first.marks & {".", ";", "paragraph"}
                and not first.starts_line
            ):
                last = steps.pop()
                assert isinstance(last.content, list)
                own, first = [*last.content, *own], last.first
            if own:
                is_plain = all(n.kind == "comparison" and len(n.signs) == 1 for n, _, _ in group)
                is_plain = is_plain and all(names_in(n.children[0]) for n, _, _ in group)
                is_plain = is_plain and self.source.has_braced_indices
                is_ours = is_plain and first.marks == {"for"} and "." not in following.marks
                steps.append(Step(own, self.source.place(tokens), first, following, is_ours))
        return iter(steps)

    def on_indices(self, group: list[tuple[Node, Clause, Clause]], place: str) -> Iterator[Node]:
        items, signs = list[Node](), list[str]()
        for node, clause, _ in group:
            is_flat = node.kind == "list" and not node.is_enclosed
            items += node.children if is_flat else [node]
            signs += ["and" if "and" in clause.marks else ",", *(node.signs if is_flat else ())]
        indices, words = self.found.indices, {w for _, c, _ in group for w in c.marks}
        is_bare = all(item.kind not in ("comparison", "not", "list") for item in items)
        if is_bare and {"each", "integer"} <= words and all(item.kind == "name" for item in items):
            scalars = {*indices, *self.found.notation.parameters}
            self.found.integers += [item.text for item in items if item.text not in scalars]
            items = [item for item in items if item.text not in self.found.integers]
            if not items:
                return
            signs = [","] * len(items)
        if is_bare and not all(item.text in indices for item in items):
            if ":" in group[-1][2].marks:
                raise ParseError("this may begin another algebra; paste only one, or use from_list")
            if any(item.kind == "dots" for item in items):
                raise ParseError("write out every relation, or one with an index and its range")
            raise ParseError("this is no relation; put a remark after %")
        listed = Node("list", "", tuple(items), signs=tuple(signs[1:]))
        condition = condition_of(listed, may_be_bare=is_bare)
        if is_bare:
            yield from (Node("member", "Z", (item,)) for item in items)
        for part in conjuncts(condition):
            if indices.isdisjoint(names_in(part)):
                if words & {"integer", "integers"} and not {*names_in(part)} <= {
                    *self.found.integers
                }:
                    raise ParseError("write that a parameter is an integer as in k ∈ ℤ")
                is_leading = "for" in words and group[-1][2].tokens and {".", "and"} & words
                if words & IF or (is_leading and not {".", ";"} & group[-1][2].marks):
                    raise ParseError(
                        "after 'if' or a leading 'for', a condition on parameters starts a case; "
                        "paste each case alone, or write 'where' for a condition on the algebra"
                    )
                self.found.restrictions.append((part, place))
                continue
            if "some" in words:
                raise ParseError("a relation holds for all indices that satisfy its condition")
            for link in links(part):
                if link.kind == "member" and link.text == "N":
                    raise ParseError(
                        "authors differ on whether this allows 0; write m ≥ 0 or m ≥ 1"
                    )
                if link.kind == "member" and link.text != "Z":
                    raise ParseError(
                        "indices are integers; bound them by comparisons such as m ≥ 2"
                    )
                yield link

    def drop_summed(self, steps: list[Step]) -> None:
        """An index of Levi-Civita's ε that is summed over runs from 1 to 3 by itself."""
        used = {letter for relation in self.found.relations for letter in relation.letters}
        implied = {
            form.replace("#", letter)
            for letter in self.found.indices - used
            for form in ("# == 1 or # == 2 or # == 3", "1 <= #", "# >= 1", "# <= 3")
        }
        for step in steps:
            if implied and isinstance(step.content, list):
                step.content[:] = [c for c in step.content if printed(c) not in implied]

    def find_integers(self, steps: list[Step]) -> None:
        """A letter that is only ever an upper bound, as n in 2 ≤ i ≤ n − 1, is one integer."""
        found = self.found
        in_operands = {letter for relation in found.relations for letter in relation.letters}
        bounds, bounded = set[str](), set[str]()
        for link in (c for step in steps if isinstance(step.content, list) for c in step.content):
            if link.signs and link.signs[0][0] in "<>":
                low, high = map(names_in, link.children[:: 1 if link.signs[0][0] == "<" else -1])
                is_dimension = {*low} <= {*"ijkl"}
                free = {x for x in high if x not in in_operands or (x in "nN" and is_dimension)}
                bounds |= free - found.indices.difference("nN") if found.indices & {*low} else set()
                bounded |= {*low}
        found.integers += sorted(bounds - bounded - {*found.integers})
        found.indices -= {*found.integers}
        for step in steps:
            if isinstance(step.content, list):
                alone = [c for c in step.content if found.indices.isdisjoint(names_in(c))]
                found.restrictions += [(condition, step.place) for condition in alone]
                step.content[:] = [c for c in step.content if c not in alone]
        for condition, _ in found.restrictions:
            if names_in(condition) and {*names_in(condition)} <= {*found.integers}:
                found.on_integers.append(condition)
        found.restrictions = [
            pair for pair in found.restrictions if pair[0] not in found.on_integers
        ]


def _with_any(tokens: Sequence[Token]) -> Iterator[Token]:
    """The dots of `[·, ·] = 0` and of `· ▷ · = 0` stand for any element."""
    is_infix = [token.value for token in tokens[:3:2]] == [ANY, ANY]
    for place, token in enumerate(tokens):
        is_listed = 0 < place < len(tokens) - 1 and tokens[place - 1].type in ("OPEN", "COMMA")
        if token.value == ANY and (is_listed or (is_infix and place in (0, 2))):
            token = token.retyped("OPERAND", ANY, Node("name", ANY))
        yield token


def _without_sums(tokens: Sequence[Token]) -> list[Token]:
    """A sign of summation says nothing new about an index of Levi-Civita's ε."""
    scripts = [(*t.lower, *t.upper) for t in tokens if t.type == "WORD" and stem_of(t) == EPSILON]
    implied = {
        bounds
        for script in scripts
        for letter in script
        for bounds in ((stem_of(letter), ""), (f"{stem_of(letter)}=1", str(len(script))))
    }
    return [
        token
        for token in tokens
        if token.value != "∑" or (label_of(token.lower), label_of(token.upper)) not in implied
    ]
