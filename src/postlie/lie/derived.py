"""SHIM"""

from postlie.lie.post_lie import AdjointAlgebra as AdjointAlgebra
from postlie.lie.post_lie import DoubleAlgebra as DoubleAlgebra
