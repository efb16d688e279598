"""Public names: classification."""

from postlie.classification.classify import classify
from postlie.classification.equations import product_equations

__all__ = ["classify", "product_equations"]
