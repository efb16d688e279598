"""Has moved to `postlie.arithmetic.matrices.dense`."""

from postlie.arithmetic.matrices.dense import (
    are_rational,
    from_dense,
    independent_rows,
    reduced_rows,
    to_dense,
)

__all__ = ["are_rational", "from_dense", "independent_rows", "reduced_rows", "to_dense"]
