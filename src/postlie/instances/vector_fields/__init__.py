"""Polynomial vector fields, and the functions that they differentiate."""
