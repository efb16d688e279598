"""A formula compiled for one setting, so that a case costs no walk through its syntax tree."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from operator import attrgetter, itemgetter
from typing import Any

from postlie.arithmetic.scalars.reader import ScalarReader
from postlie.arithmetic.scalars.ring import Scalar, exported
from postlie.errors import ParseError
from postlie.framework.hopf.hopf_algebra import HopfAlgebra
from postlie.framework.laws.law import Arguments, LawValue
from postlie.framework.linear.images import sum_of_values
from postlie.framework.linear.terms import (
    Pair,
    Terms,
    combination,
    legwise,
    linear,
    outer,
    scaled,
)
from postlie.syntax import nodes
from postlie.syntax.nodes import Node, descendants
from postlie.syntax.printer import excerpt
from postlie.theorems.formulas.code import (
    Code,
    LegFrame,
    SummandFactors,
    SweedlerSummands,
    add_tensors,
    applied,
    commutator,
    counit,
    mapped,
    summed,
)
from postlie.theorems.formulas.formula import TextFormula, exponent_of
from postlie.theorems.formulas.legs import SWEEDLER_SUM, owner_of
from postlie.theorems.formulas.setting import WITH_PRODUCT, Setting, ValueSpace

_RAW_TERMS = attrgetter("raw_terms")
_ON_SCALARS = ("sqrt", "root", "real_root")
_UNARY = (
    *(nodes.ANTIPODE, nodes.STAR_ANTIPODE, nodes.COUNIT, nodes.COPRODUCT),
    *(nodes.PHI, nodes.PHI_INVERSE),
)
_IN_G = ("bracket", *WITH_PRODUCT)


class Compiled:
    """Call it on the terms of the variables to get the two sides of each equation."""

    def __init__(self, formula: TextFormula, setting: Setting) -> None:
        compiler = _Compiler(formula, setting)
        self._equations = [compiler.equation(*sides) for sides in formula.equations]
        self._room = [None] * (compiler.places - len(formula.spaces))
        #: Whether no value leaves g.
        self.stays_in_g = not compiler.leaves_g

    def __call__(self, *arguments: Terms) -> list[tuple[LawValue, LawValue]]:
        frame = [*arguments, *self._room]
        return [(wrap(left(frame)), wrap(right(frame))) for left, right, wrap in self._equations]

    def holds(self, arguments: Arguments) -> bool:
        """On elements. This spares making elements of the sides."""
        frame = [*map(_RAW_TERMS, arguments), *self._room]
        for left, right, _ in self._equations:  # noqa: SIM110, as a generator costs more.
            if left(frame) != right(frame):
                return False
        return True


class _Compiler:
    def __init__(self, formula: TextFormula, setting: Setting) -> None:
        self._formula, self._setting = formula, setting
        self.places, self.leaves_g = len(formula.spaces), False
        #: The first place and the space of the legs of each expression that is being summed over.
        self._legs: dict[str, tuple[int, ValueSpace]] = {}

    def equation(self, left: Node, right: Node) -> tuple[Callable[[Any], Any], ...]:
        """The two sides, and what makes a value of either."""
        both = Node("sum", children=(left, right))
        space = self._formula.space_around(both)
        codes = self._alike([self._code(side, space) for side in (left, right)], space)
        home, rank = codes[0].space, codes[0].rank
        return codes[0].run, codes[1].run, self._setting.wrapper(home, rank) if home else exported

    def _code(self, node: Node, space: ValueSpace) -> Code:
        """`space` is the Hopf algebra that elements of g enter if they must."""
        if self._is_constant(node):
            value = ScalarReader(self._setting.ring).evaluate(node)
            return Code(lambda frame: value, constant=value)
        match node.kind, node.text:
            case "name", name:
                return self._name(name, space)
            case "leg", number:
                first, home = self._legs[owner_of(node)]
                place = first + int(number) - 1
                return self._within(node, Code(lambda f: {f[place]: 1}, home, place=place), space)
            case "sum" | "negative", _:
                return self._sum(node, space)
            case "product", _:
                return self._product(node, space)
            case "quotient", _:
                return self._quotient(node, space)
            case "power", _:
                return self._power(node, space)
            case "call", function if function == SWEEDLER_SUM:
                return self._sweedler_sum(node, space)
            case "call", function if function not in _ON_SCALARS:
                return self._call(node, space)
        raise self._error(node, "is not a scalar, an element or a tensor")

    def _is_constant(self, root: Node) -> bool:
        names = {*self._formula.spaces, *self._formula.elements}
        return not any(
            node.kind == "leg"
            or (node.kind == "name" and node.text in names)
            or (node.kind == "call" and node.text not in _ON_SCALARS)
            for node in descendants(root)
        )

    def _error(self, node: Node, complaint: str) -> ParseError:
        while node.kind == "call" and node.text == SWEEDLER_SUM:
            node = node.children[-1]
        return ParseError(f"{excerpt(node, self._formula.notation)} {complaint}")

    # Spaces, and the way from one to another.

    def _hopf(self, space: ValueSpace) -> HopfAlgebra:
        self.leaves_g = True
        return self._setting.hopf(space)

    def _within(self, node: Node, code: Code, space: ValueSpace) -> Code:
        if code.space not in (None, ValueSpace.ALGEBRA, space):
            raise self._error(
                node,
                f"lies in {code.space.value}, but stands where an element of {space.value} is "
                "needed; φ leads from U(ḡ) to U(g), and φ⁻¹ back",
            )
        return code

    def _raised(self, code: Code, space: ValueSpace, rank: int = 1) -> Code:
        """A scalar as a multiple of the unit, and an element of g as one of a Hopf algebra."""
        run = code.run
        if code.constant == 0:
            return Code(lambda frame: {}, space, rank)
        if code.space is None:
            unit = self._hopf(space).unit_terms
            unit = unit if rank == 1 else outer([unit] * rank)
            return Code(lambda frame: scaled(unit, run(frame)), space, rank)
        if code.rank != rank:
            raise ParseError(f"it has {_of_rank(code.rank)} where {_of_rank(rank)} is needed")
        if code.space is space:
            return code
        self._hopf(space)
        include = self._setting.inclusion(space)
        return Code(lambda frame: include(run(frame)), space)

    def _alike(self, codes: Sequence[Code], space: ValueSpace) -> list[Code]:
        """The codes in the smallest space that holds them all."""
        if all(code.space is None for code in codes):
            return list(codes)
        home = ValueSpace.ALGEBRA if _lie_in_g(codes) else space
        rank = max(code.rank for code in codes)
        return [self._raised(code, home, rank) for code in codes]

    # Linear algebra.

    def _name(self, name: str, space: ValueSpace) -> Code:
        formula = self._formula
        if name in formula.elements:
            terms, home = self._setting.element(name)
            return Code(lambda frame: terms, home)
        code = Code(itemgetter(formula.variables.index(name)), formula.spaces[name])
        return self._within(Node("name", name), code, space)

    def _sum(self, node: Node, space: ValueSpace) -> Code:
        summands = node.children if node.kind == "sum" else (node,)
        signs = [-1 if summand.kind == "negative" else 1 for summand in summands]
        unsigned = (n.children[0] if n.kind == "negative" else n for n in summands)
        codes = self._alike([self._code(summand, space) for summand in unsigned], space)
        parts = [(sign, code.run) for sign, code in zip(signs, codes, strict=True)]
        if codes[0].space is None:
            return Code(lambda frame: sum(sign * run(frame) for sign, run in parts))

        def total(frame: LegFrame) -> Terms:
            return combination(*[(sign, run(frame)) for sign, run in parts])

        return Code(total, codes[0].space, codes[0].rank)

    def _quotient(self, node: Node, space: ValueSpace) -> Code:
        top, bottom = (self._code(child, space) for child in node.children)
        if bottom.constant is None or bottom.constant == 0:
            raise self._error(node, "divides by what is not a scalar other than zero")
        run, divisor, divide = top.run, bottom.constant, self._setting.ring.divide
        if top.space is None:
            return Code(lambda frame: divide(run(frame), divisor))

        def quotient(frame: LegFrame) -> Terms:
            return {key: divide(c, divisor) for key, c in run(frame).items()}

        return Code(quotient, top.space, top.rank)

    def _product(self, node: Node, space: ValueSpace) -> Code:
        codes = [self._code(child, space) for child in node.children]
        scalar, other = sorted(codes, key=lambda code: code.space is not None)
        # In a Hopf algebra 1 A is a product, for that it equals A is an axiom.
        is_unit = scalar.constant == 1 and other.space is space
        if scalar.space is None and not is_unit:
            factor, run = scalar.run, other.run
            if other.space is None:
                return Code(lambda frame: factor(frame) * run(frame))

            def multiple(frame: LegFrame) -> Terms:
                return scaled(run(frame), c) if (c := factor(frame)) else {}

            return Code(multiple, other.space, other.rank)
        H = self._hopf(space)
        return self._bilinear(codes, space, H.multiply_terms, H.multiply_memo, H.sum_of_products)

    def _power(self, node: Node, space: ValueSpace) -> Code:
        base, exponent = self._code(node.children[0], space), exponent_of(node)
        if base.space is None:
            return Code(lambda frame: base.run(frame) ** exponent)
        base = self._raised(base, space, base.rank)
        wrap = self._setting.wrapper(space, base.rank)
        return Code(lambda f: (wrap(base.run(f)) ** exponent).raw_terms, space, base.rank)

    # The operations.

    def _call(self, node: Node, space: ValueSpace) -> Code:
        function, setting = node.text, self._setting
        if setting.has_hopf_signs and function != nodes.TENSOR:
            if len(node.children) != (1 if function in _UNARY else 2):
                needed = "one argument" if function in _UNARY else "two arguments"
                raise self._error(node, f"must have {needed}")
            if function in _UNARY:
                return self._unary(node, space)
            if function == nodes.MULTIPLY:
                return self._product(node, space)
        codes = [self._code(child, space) for child in node.children]
        is_in_g = function in _IN_G and _lie_in_g(codes) and any(code.space for code in codes)
        if is_in_g or not setting.has_hopf_signs:
            operands = [self._raised(code, ValueSpace.ALGEBRA).run for code in codes]
            return Code(applied(setting.operation(function), operands), ValueSpace.ALGEBRA)
        if function == nodes.TENSOR:
            return self._tensor(codes, space)
        if function == "bracket":
            return self._bilinear(codes, space, partial(commutator, self._hopf(space)))
        if space is ValueSpace.DOUBLE:
            raise self._error(node, "is not defined in U(ḡ), where φ takes its arguments")
        self._hopf(space)
        H = setting.post_hopf()
        match function:
            case nodes.TRIANGLE:
                return self._bilinear(codes, space, H.act_terms, H.action_memo)
            case nodes.STAR:
                return self._bilinear(codes, space, H.star_terms, H.star_memo)
            case nodes.BLACK_TRIANGLE:
                return self._bilinear(codes, space, H.adjoint_terms)
            case "double_bracket":
                return self._bilinear(codes, space, H.double_bracket_terms)
        raise self._error(node, "uses an unknown operation")

    def _bilinear(
        self,
        codes: Sequence[Code],
        space: ValueSpace,
        on_terms: Callable[[Terms, Terms], Terms],
        table: Mapping[Pair, Terms] | None = None,
        add_up: Callable[[SummandFactors], Terms] | None = None,
    ) -> Code:
        """With its `table` on keys, the operation also applies to tensors, factor by factor."""
        rank = 1 if table is None else max(code.rank for code in codes)
        left, right = (self._raised(code, space, rank) for code in codes)
        if table is None or rank > 1:
            operation = on_terms if table is None else partial(legwise, [table] * rank)
            return Code(applied(operation, [left.run, right.run]), space, rank)
        run = applied(on_terms, [left.run, right.run])
        if (i := left.place) is not None and (j := right.place) is not None:
            run = lambda frame: table[frame[i], frame[j]]  # noqa: E731
        return Code(run, space, bilinear=(left, right, add_up or partial(sum_of_values, table)))

    def _tensor(self, codes: Sequence[Code], space: ValueSpace) -> Code:
        left, *others = (self._raised(code, space, code.rank) for code in codes)
        for right in others:
            add_up = partial(add_tensors, left.rank, right.rank)
            run = applied(lambda a, b, f=add_up: f(iter([(1, a, b)])), [left.run, right.run])
            left = Code(run, space, left.rank + right.rank, bilinear=(left, right, add_up))
        return left

    def _unary(self, node: Node, space: ValueSpace) -> Code:
        function, (argument,), setting = node.text, node.children, self._setting
        if function in (nodes.PHI, nodes.PHI_INVERSE):
            is_inverse, ends = function == nodes.PHI_INVERSE, (ValueSpace.DOUBLE, ValueSpace.HOPF)
            source, target = reversed(ends) if is_inverse else ends
            operand = self._raised(self._code(argument, source), source)
            run = applied(setting.phi(inverse=is_inverse), [operand.run])
            return self._within(node, Code(run, target), space)
        if function == nodes.COUNIT:
            space = self._formula.space_around(argument)
        H, operand = self._hopf(space), self._raised(self._code(argument, space), space)
        if function == nodes.COUNIT:
            return Code(mapped(H.counit_memo, partial(counit, H.counit_memo), operand))
        if function == nodes.COPRODUCT:
            extended = partial(linear, H.coproduct_memo.__getitem__)
            return Code(mapped(H.coproduct_memo, extended, operand), space, 2)
        if function == nodes.STAR_ANTIPODE:
            if space is ValueSpace.DOUBLE:
                raise self._error(node, "is not defined in U(ḡ), where φ takes its arguments")
            H = setting.post_hopf().star_algebra()
        return Code(mapped(H.antipode_memo, H.antipode_memo.apply, operand), space)

    # Sweedler sums.

    def _sweedler_sum(self, node: Node, space: ValueSpace) -> Code:
        *ranges, summand = node.children
        outer_legs, summands = dict(self._legs), None
        for leg in ranges:
            summands = self._summands(leg, space, summands)
        assert summands is not None
        code, self._legs = self._code(summand, space), outer_legs
        return Code(summed(summands, code), code.space, code.rank)

    def _summands(
        self, leg: Node, space: ValueSpace, around: SweedlerSummands | None
    ) -> SweedlerSummands:
        """`leg` is the last one of an expression, and `around` the sums that stand before."""
        (expression,), count = leg.children, int(leg.text)
        if self._formula.space_around(expression) is ValueSpace.DOUBLE:
            space = ValueSpace.DOUBLE
        elif any(
            self._formula.spaces.get(n.text) is ValueSpace.HOPF for n in descendants(expression)
        ):
            space = ValueSpace.HOPF
        source = self._raised(self._code(expression, space), space).run
        split = self._hopf(space).iterated_coproduct_terms
        places = slice(self.places, self.places + count)
        self._legs[leg.spelling], self.places = (places.start, space), places.stop

        def summands(frame: LegFrame) -> Iterator[Scalar]:
            for keys, c in split(source(frame), count).items():
                frame[places] = keys
                yield c

        def nested_summands(frame: LegFrame) -> Iterator[Scalar]:
            assert around is not None
            for factor in around(frame):
                for keys, c in split(source(frame), count).items():
                    frame[places] = keys
                    yield factor * c

        return summands if around is None else nested_summands


def _lie_in_g(codes: Sequence[Code]) -> bool:
    return all(code.space is ValueSpace.ALGEBRA or code.constant == 0 for code in codes)


def _of_rank(rank: int) -> str:
    return "an element" if rank == 1 else f"a tensor with {rank} factors"
