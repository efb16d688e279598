"""The benchmark's task in Singular:Plural. Usage: with_plural.py pbw-power SIZE SINGULAR."""

import json
import subprocess
import sys
from itertools import combinations, product

from contestant import peak_megabytes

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
            "timer - start;",
        ]
    )


_, _, size, singular = sys.argv
pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
with subprocess.Popen([singular, "-q"], **pipes) as process:
    print(program(int(size)), file=process.stdin, flush=True)
    milliseconds = process.stdout.readline()
    megabytes = peak_megabytes(process.pid)
    polynomial, _ = process.communicate("p; quit;\n")
result = {}
for term in polynomial.strip().replace("-", "+-").lstrip("+").split("+"):
    sign, factors = "-" * term.startswith("-"), term.lstrip("-").split("*")
    coefficient = factors.pop(0) if factors[0].isdigit() else "1"
    result[" ".join(factors)] = sign + coefficient
json.dump(
    {"seconds": int(milliseconds) / 1000, "megabytes": megabytes, "result": result}, sys.stdout
)
