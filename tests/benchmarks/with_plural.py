"""The benchmark's task in Singular:Plural. Usage: with_plural.py pbw-power SIZE SINGULAR."""

import json
import resource
import subprocess
import sys
from itertools import combinations, product

UNITS = list(product((1, 2, 3), repeat=2))


def program(size):
    names = [f"E{i}{j}" for i, j in UNITS]
    lines = [
        'system("--ticks-per-sec", 1000);',
        f"ring r = 0, ({', '.join(names)}), dp;",
        "matrix D[9][9];",
    ]
    for (m, (i, j)), (n, (p, q)) in combinations(enumerate(UNITS, start=1), 2):
        lines.append(f"D[{m},{n}] = {int(q == i)}*E{p}{j} - {int(j == p)}*E{i}{q};")
    return "\n".join(
        [
            *lines,
            "def U = nc_algebra(1, D); setring U; short = 0;",
            f"poly s = {' + '.join(names)}; poly p = 1; int start = timer;",
            f"for (int k = 0; k < {size}; k++) {{ p = s * p; }}",
            "timer - start; p; quit;",
        ]
    )


_, _, size, singular = sys.argv
output = subprocess.check_output([singular, "-q"], input=program(int(size)), text=True)
milliseconds, polynomial = output.split(maxsplit=1)
result = {}
for term in polynomial.strip().replace("-", "+-").lstrip("+").split("+"):
    sign, factors = "-" * term.startswith("-"), term.lstrip("-").split("*")
    coefficient = factors.pop(0) if factors[0].isdigit() else "1"
    result[" ".join(factors)] = sign + coefficient
megabytes = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 2**10
json.dump(
    {"seconds": int(milliseconds) / 1000, "megabytes": megabytes, "result": result}, sys.stdout
)
