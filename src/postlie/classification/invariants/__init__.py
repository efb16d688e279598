"""What can be computed about one algebra of finite dimension.

- `multiplication`: the constants, with their subspaces, forms and derivations. `traces` helps it.
- `good_basis`: the basis that all of this works in. Its steps are in `lattices`, `tori` and
  `rational_forms`, and `derivations` leads back to the given basis.
- `survey`, `description`: `describe` and its result, with `ideals` and `lie_theorems`.
- `cohomology`, `deformations`: classes of `cocycles` among `cochains`. The equations of a
  deformation are the `linearized` identities.
- `identities`: those that it satisfies beyond its variety.
"""
