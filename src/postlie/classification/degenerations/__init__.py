"""Which algebras lie in the closure of the orbit of which, and the components of a variety.

- `search`: `find_degeneration`, which tries the steps below in turn. `result` is its answer.
- `orbits`: a family with free parameters, and the invariants that cannot grow or shrink.
- `triangular` and `sieve`: equations that survive in every limit, and the bases that satisfy them.
- `paths` and `curves`: the search for a basis over ℂ(t). `limits` checks it, whoever found it.
- `components` and `diagram`: the same question for a whole list of algebras.
"""
