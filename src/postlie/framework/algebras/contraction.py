"""Moved."""

from postlie.framework.algebras.axioms import broken_identity as broken_identity
