"""A document as the bytes of a TOML or JSON file."""

import json
import re

import tomli_w

from postlie.errors import PostLieError, quoted
from postlie.interfaces.files.section import Document

# TOML that is cut off after a line is still TOML. Comments reveal that, and old releases skip them.
OPENING = "# Saved by postlie. Without its closing comment, this file is incomplete."
CLOSING = "# End of the saved file."

# Both writers give each item of a list a line, and neither breaks a line within a text.
_FLAT_LIST = re.compile(r'\[\n((?: +["\d-].*\n)+) *\]')
_WIDTH = 80


def encode(document: Document, *, is_json: bool) -> bytes:
    if is_json:
        text = json.dumps(document, indent=2, ensure_ascii=False) + "\n"
    else:
        text = f"{OPENING}\n{tomli_w.dumps(document)}{CLOSING}\n"
    try:
        return _FLAT_LIST.sub(_on_one_line, text).encode()
    except UnicodeEncodeError as error:
        character = error.object[error.start]
        raise PostLieError(f"a name or description has {quoted(character)}, no character") from None


def _on_one_line(match: re.Match[str]) -> str:
    items = " ".join(line.lstrip(" ") for line in match[1].split("\n")[:-1]).removesuffix(",")
    return f"[{items}]" if len(items) <= _WIDTH else match[0]
