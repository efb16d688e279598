"""Isomorphism by a plain Gröbner basis in Singular. Usage: with_singular.py TASK SIZE SINGULAR.

It only says whether there is an isomorphism. After two minutes it gives up, with no result.
"""

import json
import resource
import subprocess
import sys
from itertools import combinations

from tasks_isomorphism import algebras

PATIENCE = 120


def program(g, h):
    size = g.dimension

    def constants(algebra):
        basis = algebra.generators()
        return [[[x.bracket(y).coefficient(z) for z in basis] for y in basis] for x in basis]

    first, second, places = constants(g), constants(h), range(size)
    equations = [
        "+".join(
            [f"({first[i][j][a]})*P[{k + 1},{a + 1}]" for a in places]
            + [
                f"({-second[a][b][k]})*P[{a + 1},{i + 1}]*P[{b + 1},{j + 1}]"
                for a in places
                for b in places
            ]
        )
        for i, j in combinations(places, 2)
        for k in places
    ]
    return f"""system("--ticks-per-sec", 1000);
        ring r = 0, (p(1..{size**2}), d), dp; matrix P[{size}][{size}] = p(1..{size**2});
        ideal I = {", ".join(equations)}, d * det(P) - 1;
        int start = timer; I = std(I); timer - start; I[1] == 1; quit;"""


_, task, size, singular = sys.argv
script = program(*algebras(task, int(size)))
try:
    done = subprocess.run(
        [singular, "-q"], input=script, capture_output=True, text=True, timeout=PATIENCE
    )
    milliseconds, is_empty = map(int, done.stdout.split())
    seconds, result = milliseconds / 1000, {"distinct" if is_empty else "isomorphic": "1"}
except subprocess.TimeoutExpired:
    seconds, result = PATIENCE, None
megabytes = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
json.dump({"seconds": seconds, "megabytes": megabytes, "result": result}, sys.stdout)
