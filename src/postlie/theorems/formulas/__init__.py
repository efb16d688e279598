"""Identities as text, in g or in a Hopf algebra, from their syntax trees to their values.

- `meaning`: refuses a text whose products or names could be read in two ways.
- `legs`: the sums that Sweedler's notation leaves unwritten.
- `formula`: the equations, with the range and the degree of each variable.
- `setting`: the algebras that a formula speaks of.
- `evaluation`, `code`: its compiled form in them.
- `sides`: all of that as the equations of a law.
"""
