"""All post-Lie products on a given Lie algebra."""
