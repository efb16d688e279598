"""Exact computation with Lie, pre-Lie and post-Lie algebras."""
