"""The dimensions of a variety in Albert, modulo 251. Usage: with_albert.py TASK ARITY ALBERT."""

import json
import os
import re
import resource
import subprocess
import sys
from itertools import pairwise
from math import comb

IDENTITIES = {
    "jordan": ["xy-yx", "((xx)y)x-(xx)(yx)"],
    "alternative": ["(x,x,y)", "(x,y,y)"],
    "novikov": ["(x,y,z)-(y,x,z)", "(xy)z-(xz)y"],
}

_, task, size, albert = sys.argv
arity = int(size)
commands = [f"i {identity}" for identity in IDENTITIES[task.removeprefix("dimensions-")]]
commands += [f"g {' '.join('abcdefghij'[:arity])}", "b", "q", ""]
output = subprocess.check_output(
    [albert], input="\n".join(commands), text=True, env=os.environ | {"OMP_NUM_THREADS": "1"}
)
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
# After each degree it prints the size of the basis so far, over all choices of generators.
totals = [0, *map(int, re.findall(rf"^ *\d+/ *{arity} +(\d+) +\d+$", output, re.MULTILINE))]
result = {n: str((b - a) // comb(arity, n)) for n, (a, b) in enumerate(pairwise(totals), start=1)}
cost = {"seconds": usage.ru_utime + usage.ru_stime, "megabytes": usage.ru_maxrss / 2**10}
json.dump(cost | {"result": result}, sys.stdout)
