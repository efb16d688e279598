"""What theorems about Lie algebras spare a computation. The bracket must be a Lie bracket."""

from postlie.arithmetic.scalars.ring import Irrational, Scalar
from postlie.classification.invariants.multiplication import Multiplication, Space
from postlie.classification.invariants.traces import adjoint, flattened, mixed, trace, trace_pairing
from postlie.framework.identities.presentation import BRACKET
from postlie.framework.lie.lie import LIE
from postlie.framework.linear.matrices import Matrix, composed, identity
from postlie.framework.linear.terms import Terms, combination

WHITEHEAD = "Whitehead's lemmas for a semisimple Lie algebra"


def is_semisimple(m: Multiplication) -> bool:
    """By Cartan's criterion."""
    return m.rank(m.trace_form(BRACKET)) == m.size


def inner_derivations(m: Multiplication) -> list[Terms]:
    """Flattened. In a semisimple algebra they are a basis of all derivations."""
    return [*map(flattened, m.multiplications(BRACKET))]


def all_derivations(m: Multiplication) -> list[Terms]:
    """`flat_derivations` of any algebra. A semisimple Lie algebra needs no equations."""
    used = [name for name in m.binary() if m.tables[name]]
    is_bracket = used == [BRACKET] and m.only(BRACKET).count() == m.count()
    if is_bracket and is_semisimple(m) and m.satisfies(LIE.presentation):
        return inner_derivations(m)
    return m.flat_derivations()


def radical(m: Multiplication) -> Space:
    """What the Killing form makes orthogonal to all brackets."""
    values = m.products(m.whole)
    return m.kernel(composed(adjoint(values, m.size), m.trace_form(BRACKET)))


def nilradical(m: Multiplication) -> Space:
    """The nilpotent elements of the kernel of the Killing form.

    For any y there, tr(ad x (ad y)ᵏ) vanishes on them, and for some k not at y, unless y is one.
    """
    ads, space = m.multiplications(BRACKET), m.kernel(m.trace_form(BRACKET))
    while powers := next(filter(None, (_traceless_powers(mixed(ads, y)) for y in space)), None):
        inside = m.kernel(trace_pairing([mixed(ads, x) for x in space], powers))
        space = m.span(composed(space, inside))
    return space


def _traceless_powers(matrix: Matrix) -> list[Matrix]:
    """From the identity up to the last before one with a trace; none if the map is nilpotent."""
    powers = [identity(len(matrix))]
    while len(powers) <= len(matrix) and any(power := composed(matrix, powers[-1])):
        if trace(power):
            return powers
        powers.append(power)
    return []


def inner_weights(m: Multiplication, count: int) -> list[Scalar]:
    """The eigenvalues of one combination of those of the first `count` ad x that are diagonal.

    An x acts on cochains as d ιₓ + ιₓ d. So every cocycle whose weight is not zero is a coboundary.
    """
    eigenvalues: dict[int, Terms] = {x: {} for x in range(count)}
    for (_, x, y, z), c in m.terms().items():
        if y != z or isinstance(c, Irrational):
            eigenvalues.pop(x, None)
        elif x in eigenvalues:
            eigenvalues[x][y] = c
    # Any combination would be correct.
    weights = combination(*((101**k, each) for k, each in enumerate(eigenvalues.values())))
    return [weights.get(i, 0) for i in range(m.size)]
