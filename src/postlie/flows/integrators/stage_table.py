"""The stages of a scheme, written as products of exponentials."""

from postlie.display import boxes
from postlie.display.boxes import Block, Either, Equations, Fence, Glyphs, Line, Rows, Scripts
from postlie.display.names import name_formula
from postlie.flows.integrators.integrator import counted
from postlie.flows.integrators.scheme import Path, Scheme
from postlie.framework.linear.element import Element
from postlie.framework.linear.module import Module
from postlie.framework.linear.terms import pruned

_FIELD = name_formula("f")
_DEXP_INVERSE = Glyphs("dexp"), Scripts(above=(boxes.NEGATIVE, boxes.ONE))


class _Stages(Module):
    """The span of K1, K2, …, in which the exponents lie."""

    def basis(self, degree: int) -> range:
        return range(1, degree + 1)

    def name_of(self, key: int) -> str:
        return f"K{key}"


def stage_table(scheme: Scheme) -> Block:
    span = _Stages(ring=scheme.ring)

    def exponents(path: Path) -> list[Element]:
        return [span.wrap_terms(pruned(dict(enumerate(row, 1)))) for row in path]

    rows, sides = [], []
    for i, path in enumerate(map(exponents, scheme.stages), 1):
        rows.append((f"stage {i}:", _flow(path)))
        sides.append((name_formula(f"K{i}"), _stage(path, scheme.commutators[i - 1])))
    step = _flow(exponents(scheme.update))
    equations = Equations((*sides, ((*name_formula("Psi"), *_fenced(*_FIELD)), step)), columns=1)
    return Either(text=[Rows([*rows, ("update:", step)])], typeset=[equations])


def _fenced(*parts: object) -> Line:
    return Fence("("), *parts, Fence(")")


def _flow(exponents: list[Element]) -> Line:
    factors = ((boxes.TIMES, Glyphs("exp"), *_fenced(exponent)) for exponent in exponents)
    return sum(factors, Line())[1:] or (boxes.ONE,)


def _stage(exponents: list[Element], commutators: int) -> Line:
    if not exponents:
        return _FIELD
    flow = _flow(exponents)
    value = *(_fenced(*flow) if len(exponents) > 1 else flow), boxes.Operator("▷"), *_FIELD
    if not commutators:
        return value
    kept = f" with {counted(commutators, 'commutator')}"
    return *_DEXP_INVERSE, *_fenced(exponents[-1], *boxes.COMMA, *value), boxes.SPACE, kept
