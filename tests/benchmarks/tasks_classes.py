"""Tables of isomorphism classes. The result is the dimension of the set of all products.

That is what a plain Gröbner basis of the same equations gives, so with_groebner.py is the peer.
"""

import postlie as pl

BRACKETS = {
    "line": ("x y", {"x,y": "y"}),
    "plane": ("x y", {}),
    "sl2": ("x y z", {"x,y": "z", "z,x": "2 x", "z,y": "-2 y"}),
    "heisenberg": ("x y z", {"x,y": "z"}),
    "r3": ("x y z", {"x,y": "y", "x,z": "y + z"}),
    "r3(0)": ("x y z", {"x,y": "y"}),
    "r3(1)": ("x y z", {"x,y": "y", "x,z": "z"}),
    "r3(-1)": ("x y z", {"x,y": "y", "x,z": "-z"}),
    "r3(2)": ("x y z", {"x,y": "y", "x,z": "2 z"}),
    "space": ("x y z", {}),
}
#: For each task the bracket, and the double bracket if that is fixed.
QUESTIONS = {f"classes-{name}": (pl.from_table(*given), None) for name, given in BRACKETS.items()}
QUESTIONS["pre-lie-heisenberg"] = pl.from_table("x y z"), pl.from_table(*BRACKETS["heisenberg"])


def table_of_classes(g, double):
    def task(size):
        table = pl.classify(g, double_bracket=double).up_to_isomorphism()

        def dimension(entry):
            general = {name: 17 + 6 * i for i, name in enumerate(entry.parameters)}
            return entry.dimension - pl.automorphisms(entry.algebra.specialize(general)).dimension

        group = g if double is None else double
        return lambda: {"dim": str(pl.automorphisms(group).dimension + max(map(dimension, table)))}

    return task


TASKS = {name: table_of_classes(*question) for name, question in QUESTIONS.items()}
SIZES = {name: (g.dimension,) for name, (g, _) in QUESTIONS.items()}
