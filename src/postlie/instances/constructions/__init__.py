"""New algebras from given ones, and the morphisms between them."""
