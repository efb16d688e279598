"""The benchmark's tasks on splitting, collocation and symbolic fields."""

from contestant import counted

import postlie as pl


def splitting_conditions(size):
    return counted(len(pl.Splitting.generic(10).order_conditions(size)))


def splitting_field(size):
    return counted(len(pl.Splitting.generic(10).modified_field(order=size)[size]))


def explicit_families(size):
    return counted(len(pl.RungeKutta.generic(size).order_conditions(size).solve()))


def kepler_equation(size):
    from sympy import sqrt, symbols

    x, y, u, v = variables = symbols("x y u v")
    cube = sqrt(x**2 + y**2) ** 3
    field = pl.method("rk4").modified_equation([u, v, -x / cube, -y / cube], variables, size)
    return counted(len(field))


TASKS = {
    "splitting-conditions": splitting_conditions,
    "splitting-field": splitting_field,
    "explicit-families": explicit_families,
    "kepler-equation": kepler_equation,
    "gauss-order": lambda size: counted(pl.gauss(size).order()),
    "zassenhaus": lambda size: counted(
        len(pl.zassenhaus(*pl.FreeLie("x y").generators(), size)[size])
    ),
}
SIZES = {
    "splitting-conditions": (6, 8),
    "splitting-field": (6,),
    "explicit-families": (4,),
    "kepler-equation": (6,),
    "gauss-order": (30,),
    "zassenhaus": (14,),
}
