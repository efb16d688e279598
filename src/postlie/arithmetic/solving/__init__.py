"""Polynomial equations and inequations over ℂ. Nothing here knows an algebra."""
