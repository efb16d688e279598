"""A program written against a released name keeps working, so this list may only grow."""

from importlib.resources import files

import postlie as pl
import postlie.testing

NAMES = """
AxiomError CommutatorFree CrouchGrossman Element FreeLie FreePostLie FreePreLie HopfAlgebra
Interrupted LieAlgebra LieOperad LimitError Method Operad OperandError ParseError PostLieAlgebra
PostLieError PostLieOperad PreLieAlgebra PreLieOperad QQ RKMK Report RoundedEntriesWarning
RungeKutta Series __version__ bch change_basis character classical_conditions classify curvature
describe dexp dexp_inverse direct_sum enveloping example examples exp exp_star first_bianchi
forget_order from_connection from_derivations from_level_sequence from_matrices from_nested_list
from_rota_baxter from_splitting from_structure_constants from_sympy from_table gl group_fields
identity integrate inverse_magnus isomorphism latex law load log log_star magnus matrix_pre_lie
method methods morphism pairing product_equations prove prove_paper quotient ring save
second_bianchi set_limits sl so subalgebra substitute svg symmetry tensor to_level_sequence
to_nested_list to_structure_constants to_sympy torsion tree_factorial truncate vector_fields
verify
"""


def test_the_public_names():
    assert sorted(pl.__all__) == NAMES.split()
    assert all(hasattr(pl, name) for name in pl.__all__)
    assert postlie.testing.__all__ == ["AlgebraSuite", "elements", "monomials", "scalars"]


def test_the_package_ships_its_types():
    assert files("postlie").joinpath("py.typed").is_file()
