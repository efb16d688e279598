"""Polynomial vector fields, connections and their curvature."""
