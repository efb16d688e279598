"""Formal power series in t over any algebra: exponentials, Magnus expansions, B-series."""
