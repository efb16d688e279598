"""For the API reference: Markdown would take `>>>` for a quotation, and a tree for a link."""

import re

import griffe

_PIECE = re.compile(r"(?P<example>^>>> .*(?:\n.+)*)|(?P<code>`[^`]*`)|\[", flags=re.MULTILINE)


def _protected(match):
    return f"```python\n{match[0]}\n```" if match["example"] else match["code"] or r"\["


class FenceExamples(griffe.Extension):
    def on_instance(self, *, obj, **_):
        if obj.docstring:
            obj.docstring.value = _PIECE.sub(_protected, obj.docstring.value)
