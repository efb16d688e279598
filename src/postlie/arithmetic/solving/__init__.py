"""Systems of polynomial equations and inequations over ℂ.

- `locus`: the one type for such a set. `factors`: what is done to single polynomials.
- `solver`: disjoint parts of a locus, with `branching` for an executor.
- `projection`: eliminate unknowns. `sets`: differences and membership.
- `points`: points of a locus, with `finite` for finitely many and `conics` for rational ones.
- `bases`: Gröbner bases and dimensions. `linearising`: solve only the linear consequences.
"""
