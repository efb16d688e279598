"""Layout of sums and trees as text, LaTeX and SVG. This package knows no algebra."""
