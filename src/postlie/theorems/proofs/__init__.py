"""Deciding an identity for all algebras of a variety at once."""
