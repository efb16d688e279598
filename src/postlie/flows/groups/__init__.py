"""The groups of nilpotent post-Lie algebras, and the factorisation theorem."""
