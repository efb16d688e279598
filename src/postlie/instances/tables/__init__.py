"""Lie and post-Lie algebras that are given by data: tables and matrices."""
