"""`load` and `save`. The parsers and the formats are imported on first use."""

import os
import re
from collections.abc import Iterable
from typing import Any, TypedDict, Unpack

from postlie.errors import OperandError, ParseError, PostLieError, quoted
from postlie.framework.algebras.algebra import Algebra, require_algebra
from postlie.framework.algebras.variety import Variety
from postlie.framework.lie.post_lie import notation_of_files
from postlie.interfaces.files import disk
from postlie.interfaces.files.section import GivenAlgebra, Section, inside
from postlie.interfaces.pasting.relations import from_relations

#: Raised only when a key changes its meaning. Every earlier format stays readable.
FORMAT = 1
RELATION_SUFFIXES = (".tex", ".txt")

# Every TOML or JSON file that can be loaded has one of these keys.
_DOCUMENT = re.compile(r"""(?im)^\s*(?:\{\s*"|["']?\s*(?:basis|kind)\s*["']?\s*=\s*["'\[])""")


class RelationOptions(TypedDict, total=False):
    """The arguments of `from_relations`."""

    basis: str | Iterable[str] | None
    parameters: str | Iterable[str]
    bracket: str | None
    product: str | None
    double_bracket: str | None
    variety: Variety | str


def load(
    path: str | os.PathLike[str],
    *,
    algebra: Algebra | None = None,
    **options: Unpack[RelationOptions],
) -> Any:
    """The algebra, element or other value in a TOML or JSON file. Reading never runs code.

    With `algebra`, an element is read into that algebra, or into its enveloping algebra and
    so on. That is how the elements of a class of your own come back.

    A `.tex` or `.txt` file may hold relations, which `from_relations` reads with the `options`.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "g.toml")
    ...     _ = path.write_text('basis = "x y"\\nbracket = { "x,y" = "2 y" }')
    ...     load(path)("[y, x]")
    -2 y
    """
    from postlie.interfaces.files.algebra_format import underlying
    from postlie.interfaces.files.documents import as_text, decode
    from postlie.interfaces.files.kinds import read_document

    name = disk.require_path(path)
    bottom = None if algebra is None else underlying(require_algebra(algebra))
    given = None if bottom is None else GivenAlgebra(require_algebra(bottom))
    content = disk.read_bytes(name)
    value: object
    with inside(disk.shown(name)):
        if has_suffix(name, *RELATION_SUFFIXES) and not _DOCUMENT.search(text := as_text(content)):
            value = from_relations(text, **options, name=os.path.basename(name))
        elif options:
            raise ParseError(f"{', '.join(options)} can be given only for a file of relations")
        else:
            section = Section(
                decode(content, is_json=has_suffix(name, ".json")), read_document, given
            )
            _check_format(section.remove("format"))
            with notation_of_files():
                value = read_document(section)
        if given is not None and not given.is_used:
            raise ParseError(f"what it holds does not belong to the given algebra {algebra}")
    return value


def save(obj: object, path: str | os.PathLike[str], *, as_table: bool = False) -> None:
    """Write an algebra, an element or another value to a `.toml` or a `.json` file.

    An existing file is replaced in one step, and stays as it was if anything goes wrong.
    With `as_table`, a finite-dimensional algebra is written as its plain table, however it
    was made. Reports, proofs and the results of searches are not saved; use their `as_dict()`.

    >>> import tempfile
    >>> import postlie as pl
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     save(pl.sl(2), f"{folder}/g.toml")
    ...     load(f"{folder}/g.toml") == pl.sl(2)
    True
    """
    from postlie.interfaces.files.algebra_format import own_table, require_describable
    from postlie.interfaces.files.documents import encode
    from postlie.interfaces.files.kinds import document_of

    if isinstance(obj, str | os.PathLike):
        raise OperandError(f'cannot save {quoted(obj)}; the order is save(g, "g.toml")')
    name = disk.require_path(path)
    if not has_suffix(name, ".toml", ".json"):
        raise PostLieError(f"cannot write {disk.shown(name)}: end its name with .toml or .json")
    if as_table:
        obj = own_table(require_algebra(obj))
    require_describable(obj)
    document = {"format": FORMAT, **document_of(obj)}
    disk.replace(name, encode(document, is_json=has_suffix(name, ".json")))


def has_suffix(name: str, *suffixes: str) -> bool:
    return name.lower().endswith(suffixes)


def _check_format(number: object) -> None:
    if number is None or number == str(FORMAT):
        return
    if type(number) is not int or number < 1:
        raise ParseError(f"format must be a positive integer, not {quoted(number)}")
    if number > FORMAT:
        raise ParseError(
            f"it has format {number}, and this release reads only up to format {FORMAT}; "
            "upgrade postlie"
        )
