"""Coefficients: the ring interface and its instances."""
