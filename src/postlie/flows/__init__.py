"""What exponentials lead to.

- `series`: formal power series, the Magnus expansions and Baker–Campbell–Hausdorff.
- `groups`: post-groups and the factorisation theorem.
- `integrators`: methods, their order theory, and numerical stepping.
"""
