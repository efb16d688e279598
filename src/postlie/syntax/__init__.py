"""Any text, LaTeX included, to one kind of tree. This package knows no algebra.

A text passes once through these modules, and is never turned back into text:

- `tokens` cuts it into tokens that know their positions, with `symbols` for what each means.
- `latex` expands `macros`, hangs scripts and accents on their letters, and passes over layout.
- `spelling` joins letters into names, by what `notation` declares.
- `decorated` gives scripts and fractions their meaning.
- `terminals` tells functions from names, and hands the tokens to the `grammar`.
- The result is a tree of `nodes`. `conditions` and `statement` say what some trees mean.

`parser` is the way in, and `printer` writes a tree so that it reads back.
"""
