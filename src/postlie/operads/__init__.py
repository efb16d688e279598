"""Symmetric operads, and those of Lie, pre-Lie and post-Lie algebras."""
