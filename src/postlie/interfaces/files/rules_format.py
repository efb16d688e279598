"""The kind of file that holds an algebra given by rules."""

from contextlib import suppress

from postlie.arithmetic.scalars.rationals import QQ
from postlie.display.plain import plain
from postlie.errors import ParseError, PostLieError, quoted
from postlie.framework.lie.post_lie import POST_LIE
from postlie.instances.catalogue.rules import from_rules
from postlie.instances.rules.algebra import RuleAlgebra
from postlie.instances.rules.writing import name_line, rule_texts, size_sides
from postlie.interfaces.files.algebra_format import algebra_kind
from postlie.interfaces.files.rings import (
    ASSUMPTIONS,
    read_assumptions,
    read_ring,
    write_assumptions,
    write_ring,
)
from postlie.interfaces.files.section import Document, Section
from postlie.interfaces.files.tables import SECTIONS
from postlie.interfaces.files.variety_format import variety_entry, variety_under

RULE_KEYS = " ".join(
    ["name description basis integers sizes variety operations ring", *ASSUMPTIONS, *SECTIONS]
)


def write_rules(g: RuleAlgebra) -> Document:
    """As a person would write it, unless the rules would then choose another ring."""
    labels = {"name": g.name, "description": g.description}
    head: Document = {key: text for key, text in labels.items() if text is not None}
    head["basis"] = [plain(name_line(each)) for each in g.indexed_basis.names]
    if g.integers:
        head["integers"] = list(g.integers)
    if g.variety != POST_LIE:
        head["variety"] = variety_entry(g.variety)
    entries = {name: rule_texts(rules, g.ring) for name, rules in g.named_rules}
    tables: Document = {name: entries.pop(name) for name in SECTIONS if name in entries}
    tables |= {"operations": entries} if entries else {}
    if sizes := [size_sides(each) for each in g.indexed_basis.names if each.size]:
        tables["sizes"] = {name.text: size.text for name, size in sizes}
    simple = head | write_assumptions(g.ring, g.imaginary_unit_name) | tables
    with suppress(PostLieError):
        if g.ring == QQ or read_rules(Section(simple, read_rules)).ring == g.ring:
            return simple
    return head | write_ring(g.ring) | tables


def read_rules(section: Section) -> RuleAlgebra:
    tables = {key: section.get(key, dict, {}) for key in (*SECTIONS, "operations", "sizes")}
    for table, key in ((name, key) for name in SECTIONS for key in tables[name]):
        # In TOML, a line after the last section belongs to that section.
        if key.lower() in (*RULE_KEYS.split(), "format", "kind"):
            raise ParseError(f"{quoted(key)} is inside [{table}]; move it above the sections")
    for key in filter(section.__contains__, ASSUMPTIONS if "ring" in section else ()):
        raise ParseError(f"with a section [ring], {key} belongs in that section")
    basis = section.get("basis", object)
    return from_rules(
        basis if isinstance(basis, str) else section.get("basis", list),
        tables["bracket"],
        tables["product"],
        variety=variety_under(section, "variety") if "variety" in section else POST_LIE,
        operations=tables["operations"],
        integers=[*map(str, section.listed("integers"))],
        sizes=tables["sizes"] or None,
        ring=read_ring(section),
        name=section.optional("name", str),
        description=section.optional("description", str),
        **read_assumptions(section),
    )


KINDS = {"rules": algebra_kind(RuleAlgebra, RULE_KEYS, read_rules, write_rules)}
