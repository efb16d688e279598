"""Trees, forests and words, without coefficients."""
