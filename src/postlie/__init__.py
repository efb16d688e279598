"""Exact computation with Lie, pre-Lie and post-Lie algebras. Write `import postlie as pl`.

Define an algebra    subclass PostLieAlgebra, PreLieAlgebra, LieAlgebra, Algebra or HopfAlgebra;
                     from_table, from_matrices, from_rules, from_relations, from_list, ring
Take a named one     example, examples, lie_algebra, lie_algebra_names, gl, sl, so, matrix_pre_lie,
                     vector_fields, group_fields, FreeLie, FreePreLie, FreePostLie
Build a new one      direct_sum, subalgebra, quotient, truncate, change_basis, semidirect_product,
                     with_operators, from_rota_baxter, from_splitting, from_connection,
                     from_derivations, from_magma
Other varieties      variety, variety_names, functor, identities
Verify and prove     verify, prove, prove_paper, identity, law
Hopf algebras, maps  enveloping, isomorphism (the paper's φ), tensor, convolution, morphism,
                     representation, linear_map, linear_relations
Tell algebras apart  describe, find_isomorphism, automorphisms, cohomology, deformations,
                     central_extensions, find_degeneration, degenerations
Find all of them     classify, classify_pair, classify_all, audit, components, solve, operators,
                     rota_baxter_operators, product_equations
Series and groups    exp, log, exp_star, log_star, magnus, inverse_magnus, dexp, dexp_inverse, bch,
                     log_product, zassenhaus, substitute, post_group, factorization
Trees                character, pairing, symmetry, tree_factorial, forget_order,
                     elementary_differential
Geometry             torsion, curvature, first_bianchi, second_bianchi
Integrators          method, methods, gauss, radau, lobatto, collocation, RungeKutta, Splitting,
                     classical_conditions, is_symmetric, is_symplectic, is_energy_preserving,
                     integrate
Show and save        text, latex, svg, save, load
Other programs       export, from_gap, from_sage, to_sympy, from_sympy, to_structure_constants,
                     from_structure_constants, to_nested_list, from_nested_list,
                     to_level_sequence, from_level_sequence
Limits               set_limits

`help(pl.verify)`, and likewise for each name, has the arguments and an example. The other classes
are the types of results. Import nothing from a subpackage but `postlie.testing`.
"""

import lazy_loader as _lazy_loader

# `__init__.pyi` lists the public names. Each is imported at its first use, to start quickly.
__getattr__, __dir__, __all__ = _lazy_loader.attach_stub(__name__, __file__)
