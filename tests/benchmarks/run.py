"""Time postlie and each installed peer on the same work, and check that the results agree.

Every measurement is a fresh process, so caches are cold. The contestants take turns, and the
quickest run of each counts, since a busy machine only adds time. Exits with 1 if results differ.
"""

import argparse
import compileall
import json
import shutil
import subprocess
import sys
import time
from collections import Counter
from operator import itemgetter
from pathlib import Path

from contestant import areas
from gmpy2 import mpq

import postlie
from postlie.arithmetic.combinatorics.trees import unordered

HERE = Path(__file__).parent

# The task, its size, its peers, and a size whose output is about a tenth as long.
WORK = [
    ("star-power", 12, ["kauri"], 10),
    ("ordered-coproducts", 8, ["kauri"], None),
    ("unordered-coproducts", 9, ["kauri"], None),
    ("weights", 12, ["kauri"], 10),
    ("modified-field", 7, ["kauri"], None),
    ("pbw-power", 7, ["sage", "passagemath", "plural"], None),
    ("pbw-power", 10, ["plural"], 7),
    ("pbw-long-word", 10_000, [], None),
    ("enveloping-heisenberg", 101, [], None),
    ("rounded-order", 35, [], None),
    ("bch", 14, ["sage", "passagemath"], None),
    ("bch", 20, ["bch"], 17),
    ("exp-star", 13, [], 11),
    ("inverse-magnus", 11, [], 9),
    ("magnus", 10, [], 8),
    ("verify-free-post-lie", 6, [], None),
    ("verify-free-post-lie", 8, [], None),
    ("verify-free-pre-lie", 6, [], None),
    ("verify-gl3-qr", 4, [], None),
    ("verify-gl3-qr", 5, [], 4),
    ("verify-family", 3, [], None),
    ("prove-paper", 5, [], None),
    ("classify-line", 2, [], None),
    ("classify-sl2", 3, [], None),
    ("classify-heisenberg", 3, [], None),
    ("dimensions-jordan", 7, ["albert"], None),
    ("dimensions-alternative", 6, ["albert"], None),
    ("dimensions-novikov", 6, ["albert"], None),
    ("dimensions-novikov", 7, ["albert"], None),
    ("dimensions-post-lie", 5, [], None),
    ("dimensions-post-lie", 6, [], None),
    ("dimensions-tridendriform", 4, [], None),
    ("dimensions-tridendriform", 5, [], None),
    ("dimensions-diassociative", 4, [], None),
    ("dimensions-diassociative", 5, [], None),
]
RIVALS = {
    "tasks_isomorphism": ["singular"],
    "tasks_classes": ["groebner"],
    "tasks_degenerations": ["primes"],
}
WORK += [
    (task, size, RIVALS.get(area.__name__, []), None)
    for area in areas()
    for task, sizes in area.SIZES.items()
    for size in sizes
]
#: An earlier release gets this many seconds for a task.
PATIENCE = 60
#: Work that takes minutes, which runs only on request.
LONG_WORK = [("verify-free-post-lie", 10, [], None)]
PEER_MODULES = {"kauri": "kauri", "sage": "sage.all", "passagemath": "passagemath_combinat"}
UNORDERED = {"star-power", "unordered-coproducts", "weights", "modified-field"}
POSTLIE = [sys.executable, "-m", "postlie"]
COMMANDS = {
    "import postlie": [sys.executable, "-c", "import postlie"],
    "verify gl2-qr": [*POSTLIE, "verify", "gl2-qr"],
    "verify gl3-qr --degree 5": [*POSTLIE, "verify", "gl3-qr", "--degree", "5"],
    "the same with --jobs 2": [*POSTLIE, "verify", "gl3-qr", "--degree", "5", "--jobs", "2"],
}


def find_peers(options):
    """For each installed peer: its interpreter, and what follows the task's arguments."""
    peers = {}
    for name, module in PEER_MODULES.items():
        python = getattr(options, name)
        if not subprocess.run([python, "-c", f"import {module}"], capture_output=True).returncode:
            peers[name] = (python, [])
    programs = dict.fromkeys(["plural", "singular", "groebner", "primes"], options.singular)
    for name, program in (programs | {"albert": options.albert, "bch": options.bch}).items():
        if path := shutil.which(program):
            peers[name] = (sys.executable, [path])
    if options.earlier:
        peers["earlier"] = (options.earlier, [])
    return peers


def command_of(contestant, task, size, python=sys.executable, extra=()):
    script = {"passagemath": "sage", "earlier": "postlie"}.get(contestant, contestant)
    return [python, HERE / f"with_{script}.py", task, str(size), *extra]


def measure(command):
    """An earlier release may lack a feature, or take too long."""
    if command[0] == sys.executable or command[1].name != "with_postlie.py":
        return json.loads(subprocess.check_output(command))
    try:
        output = subprocess.check_output(command, timeout=PATIENCE, stderr=subprocess.DEVNULL)
    except subprocess.SubprocessError:
        return {"seconds": float("inf"), "result": None}
    return json.loads(output)


def best_runs(commands, repeats, run, cost=None):
    rounds = [{name: run(command) for name, command in commands.items()} for _ in range(repeats)]
    return {name: min((runs[name] for runs in rounds), key=cost) for name in commands}


def canonical(task, result):
    def letters(factor):
        name, _, exponent = factor.partition("^")
        return [unordered(name) if task in UNORDERED and name != "1" else name] * int(exponent or 1)

    def word(text):
        found = [letter for factor in text.split() for letter in letters(factor)]
        return tuple(sorted(found) if task in UNORDERED else found)

    total = Counter()
    for name, c in result.items():
        total[tuple(map(word, name.split("⊗")))] += c if isinstance(c, float) else mpq(c)
    return total


def agree(task, ours, theirs):
    if "" in ours.values():
        return ours == theirs
    ours, theirs = canonical(task, ours), canonical(task, theirs)
    is_rounded = any(isinstance(c, float) for c in theirs.values())
    tolerance = 1e-12 if is_rounded else 0
    return bool(ours) and all(abs(ours[key] - theirs[key]) <= tolerance for key in {*ours, *theirs})


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def per_term(run):
    terms = len(run["result"])
    growth = 2**20 * (run["megabytes"] - run["idle_megabytes"])
    return f"{terms:,}", f"{1e6 * run['seconds'] / terms:.1f}", f"{growth / terms:,.0f}"


def compare(work, peers, repeats):
    all_agree, growth = True, []
    row("Task", "Size", "Terms", "CPU s", "MB", "Peer", "Its CPU s", "Its MB", "Ratio", "Agrees")
    row(*["---"] * 10)
    for task, size, others, smaller in work:
        rivals = [*others, "earlier"] if "earlier" in peers else others
        commands = {
            name: command_of(name, task, size, *peers[name]) for name in rivals if name in peers
        }
        commands["postlie"] = command_of("postlie", task, size)
        if smaller:
            commands["smaller"] = command_of("postlie", task, smaller)
        runs = best_runs(commands, repeats, measure, itemgetter("seconds"))
        ours = runs["postlie"]
        cost = (f"{len(ours['result']):,}", f"{ours['seconds']:.3g}", f"{ours['megabytes']:.0f}")
        for name in [name for name in rivals if name in peers]:
            theirs = runs[name]
            if theirs["result"] is None:
                row(task, size, *cost, name, "gave up", *[""] * 3)
                continue
            agrees = agree(task, ours["result"], theirs["result"])
            all_agree &= agrees
            their_cost = (f"{theirs['seconds']:.3g}", f"{theirs['megabytes']:.0f}")
            ratio = f"{theirs['seconds'] / ours['seconds']:.3g}"
            row(task, size, *cost, name, *their_cost, ratio, "yes" if agrees else "NO")
        if not peers.keys() & rivals:
            row(task, size, *cost, "not installed" if rivals else "", *[""] * 4)
        if smaller:
            pairs = zip(per_term(runs["smaller"]), per_term(ours), strict=True)
            growth.append((task, f"{smaller} → {size}", *map(" → ".join, pairs)))
    print()
    for cells in [("Task", "Size", "Terms", "µs a term", "Bytes a term"), ["---"] * 5, *growth]:
        row(*cells)
    return all_agree


def time_commands(repeats):
    def wall_time(command):
        start = time.perf_counter()
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        return time.perf_counter() - start

    print()
    row("Command", "Wall s")
    row("---", "---")
    for title, seconds in best_runs(COMMANDS, repeats, wall_time).items():
        row(title, f"{seconds:.3g}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    for peer in PEER_MODULES:
        about = f"an interpreter that has {peer}"
        parser.add_argument(f"--{peer}", default=sys.executable, metavar="PYTHON", help=about)
    parser.add_argument("--singular", default="Singular", metavar="PROGRAM")
    parser.add_argument("--albert", default="albert", metavar="PROGRAM")
    parser.add_argument("--bch", default="bch", metavar="PROGRAM")
    parser.add_argument("--earlier", metavar="PYTHON", help="an interpreter with an older postlie")
    parser.add_argument("--long", action="store_true", help="add the work that takes minutes")
    parser.add_argument("--repeats", type=int, default=3, help="runs of each; the best counts")
    names = [*dict.fromkeys(task for task, *_ in WORK), "commands"]
    parser.add_argument("--only", action="append", choices=names, help="may be repeated")
    options = parser.parse_args()
    # An installed package has its bytecode, and no run should pay for compiling it.
    compileall.compile_dir(Path(postlie.__file__).parent, quiet=1)
    wanted = options.only or names
    work = [item for item in WORK + LONG_WORK * options.long if item[0] in wanted]
    all_agree = compare(work, find_peers(options), options.repeats) if work else True
    if "commands" in wanted:
        time_commands(options.repeats)
    return 0 if all_agree else 1


if __name__ == "__main__":
    sys.exit(main())
