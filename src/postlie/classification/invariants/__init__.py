"""What tells algebras apart."""
