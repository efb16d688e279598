"""Text to a syntax tree. This package knows no algebra."""
