"""What the API reference needs beyond the defaults of mkdocstrings."""

import re
from pathlib import Path

import griffe

_PIECE = re.compile(r"(?P<example>^>>> .*(?:\n.+)*)|(?P<code>`[^`]*`)|\[", flags=re.MULTILINE)
_ARCHITECTURE = (Path(__file__).parents[1] / "architecture.md").read_text(encoding="utf-8")
_SECTION = _ARCHITECTURE.partition("## The interface between packages")[2].partition("\n## ")[0]
_INTERNAL = {*re.findall(r"`([a-z_]+)`", "".join(re.findall(r"^\|.*", _SECTION, re.MULTILINE)))}


def _protected(match):
    return f"```python\n{match[0]}\n```" if match["example"] else match["code"] or r"\["


class Reference(griffe.Extension):
    def on_instance(self, *, obj, **_):
        # Markdown would take `>>>` for a quotation, and a tree for a link.
        if obj.docstring:
            obj.docstring.value = _PIECE.sub(_protected, obj.docstring.value)

    def on_class_members(self, *, cls, **_):
        for name in _INTERNAL & cls.members.keys():
            cls.del_member(name)

    def on_package(self, *, pkg, **_):
        # The public names stand in the stub, and not in a list that is written out.
        pkg.exports = [n for n, m in pkg.members.items() if m.is_alias and n[0] != "_"]
        for name in pkg.exports:
            pkg.members[name].runtime = True
