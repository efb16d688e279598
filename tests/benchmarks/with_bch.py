"""BCH in Hofstätter's program, on one thread. Usage: with_bch.py bch DEGREE PROGRAM."""

import json
import os
import re
import resource
import subprocess
import sys

_, _, degree, program = sys.argv
options = ["generators=xy", "verbosity_level=1", "table_output=1", "print_foliage=1"]
output = subprocess.check_output(
    [program, f"N={degree}", *options], text=True, env=os.environ | {"OMP_NUM_THREADS": "1"}
)
# Its own clock leaves out the printing, as ours does.
seconds = float(re.search(r"#total time=(\S+)", output)[1])
rows = (line.split() for line in output.splitlines() if line[:1].isdigit())
result = {word: coefficient for *_, word, coefficient in rows}
megabytes = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 2**10
json.dump({"seconds": seconds, "megabytes": megabytes, "result": result}, sys.stdout)
