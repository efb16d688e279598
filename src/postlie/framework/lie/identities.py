"""The operations and the axioms of Lie, pre-Lie and post-Lie algebras.

They are built without the parser, which is slow to start.
"""

from postlie.arithmetic.scalars.ring import Scalar
from postlie.framework.identities.monomials import Formal, equating, operation, variable
from postlie.framework.identities.presentation import BRACKET, DeclaredOperation, Identity

LIE_BRACKET, PRODUCT = DeclaredOperation(BRACKET), DeclaredOperation("product", symbol="▷")

x, y, z = map(variable, "xyz")
bracket = operation(BRACKET)


def _a(x: Formal, y: Formal, z: Formal) -> Formal:
    return x @ (y @ z) - (x @ y) @ z


_WHERE = ", where a(x,y,z) = x▷(y▷z) − (x▷y)▷z"

ANTISYMMETRY = equating(bracket(x, y), -bracket(y, x), "antisymmetry", "[x,y] = −[y,x]")
JACOBI = equating(
    bracket(x, bracket(y, z)) + bracket(y, bracket(z, x)) + bracket(z, bracket(x, y)),
    Formal(),
    "jacobi",
    "[x,[y,z]] + [y,[z,x]] + [z,[x,y]] = 0",
)
DERIVATION = equating(
    x @ bracket(y, z),
    bracket(x @ y, z) + bracket(y, x @ z),
    "derivation",
    "x▷[y,z] = [x▷y,z] + [y,x▷z]",
)
ASSOCIATOR = equating(
    bracket(x, y) @ z,
    _a(x, y, z) - _a(y, x, z),
    "associator",
    f"[x,y]▷z = a(x,y,z) − a(y,x,z){_WHERE}",
)
#: What `ASSOCIATOR` says if the bracket is zero.
LEFT_SYMMETRY = equating(_a(x, y, z), _a(y, x, z), "associator", f"a(x,y,z) = a(y,x,z){_WHERE}")

OPERATOR = DeclaredOperation("R", 1)
R = operation(OPERATOR.name)


def rota_baxter_identity(weight: Scalar) -> Identity:
    right = R(bracket(R(x), y) + bracket(x, R(y)) + weight * bracket(x, y))
    formula = "[Rx,Ry] = R([Rx,y] + [x,Ry] + λ[x,y]), in the given Lie algebra"
    return equating(bracket(R(x), R(y)), right, "rota_baxter", formula)
