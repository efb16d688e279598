"""The pendulum under the implicit midpoint rule, which nearly keeps a modified energy.

Run `python pendulum.py [PICTURE]`.
"""

import sys

import numpy as np
import sympy
from matplotlib.figure import Figure

import postlie as pl

q, p, h = sympy.symbols("q p h")
FIELD, START, STEP, TIME = [p, -sympy.sin(q)], [2.0, 0.0], 0.2, 40
MIDPOINT = pl.method("implicit-midpoint")


def energy(order):
    """The Hamiltonian of the modified equation. At order 1 it is the pendulum's own."""
    velocity, force = MIDPOINT.modified_equation(FIELD, [q, p], order, step=h)
    kinetic = sympy.integrate(sympy.expand(velocity), p)
    potential = -sympy.integrate(sympy.expand(force.subs(p, 0)), q)
    return sympy.lambdify([h, q, p], kinetic + potential)


def errors(hamiltonian, step, time):
    states = pl.integrate(MIDPOINT, FIELD, START, step, round(time / step), variables=[q, p])
    values = hamiltonian(step, *states.T)
    return values - values[0]


def main(picture):
    figure = Figure(figsize=(11, 3.6), layout="constrained")
    *panels, right = figure.subplots(1, 3)
    energies = {order: energy(order) for order in (1, 3, 5)}
    for panel, order, title in zip(panels, (1, 3), ("Energy", "Modified energy"), strict=True):
        error = errors(energies[order], STEP, TIME)
        panel.plot(np.linspace(0, TIME, len(error)), error, color=f"C{order // 2}")
        panel.locator_params(axis="y", nbins=4)
        panel.yaxis.set_major_formatter("{x:.1e}")
        panel.set(title=f"{title}: error at h = {STEP}", xlabel="time")

    steps = np.array([0.4, 0.2, 0.1])
    for order, hamiltonian in energies.items():
        largest = [abs(errors(hamiltonian, step, 8)).max() for step in steps]
        observed = np.log2(largest[-2] / largest[-1])
        print(f"terms to h^{order - 1}  predicted {order + 1}  observed {observed:.2f}")
        label = f"modified to $h^{order - 1}$" if order > 1 else "energy"
        right.loglog(steps, largest, "s-", label=f"{label}: order {order + 1}")
    right.set(title="Largest error", xlabel="step")
    right.set_xticks(steps, map(str, steps))
    right.minorticks_off()
    figure.legend(loc="outside lower center", ncols=3, frameon=False)
    figure.savefig(picture, dpi=80)


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else "pendulum.png")
