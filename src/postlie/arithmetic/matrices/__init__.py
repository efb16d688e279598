"""The heavy steps of elimination, on FLINT's matrices and polynomials."""
