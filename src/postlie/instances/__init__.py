"""What plugs into the framework.

- `tables`: algebras given by structure constants or by matrices.
- `rules`: algebras and maps given by rules with integer indices.
- `free`: the fast models of free algebras and operads, on words, trees and forests.
- `constructions`: new algebras from given ones, functors and representations.
- `geometry`: vector fields, connections and curvature.
- `catalogue`: algebras, varieties and functors by name.
"""
