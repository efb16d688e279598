"""Bytes from and to the disk. A file is replaced whole or not at all."""

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from postlie import limits
from postlie.errors import OperandError, PostLieError, quoted

_CHUNK = 1 << 20


def require_path(path: object) -> str:
    if not isinstance(path, str | bytes | os.PathLike) or not (name := os.fsdecode(path)):
        raise OperandError(f"expected the path of a file, not {quoted(path)}")
    return os.path.expanduser(name) if "\0" not in name else name


def shown(path: str) -> str:
    """A path as messages name it."""
    return path if path.isprintable() and len(path) < 500 else quoted(path)


@contextmanager
def explained(action: str, path: str) -> Iterator[None]:
    try:
        yield
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or str(error)
        raise PostLieError(f"cannot {action} {shown(path)}: {cause.lower()}") from None


def read_bytes(path: str) -> bytes:
    what = f"the size of {shown(path)} in bytes"
    with explained("read", path), open(path, "rb") as file:
        limits.enforce("file_size", os.fstat(file.fileno()).st_size, what)
        # A pipe has no size to ask for.
        content = bytearray()
        while chunk := file.read(_CHUNK):
            content += chunk
            limits.enforce("file_size", len(content), f"{what}, or a lower bound for it,")
    return bytes(content)


def create(path: str, content: bytes) -> None:
    """Write a new file, and refuse if anything has its name."""
    with explained("create", path), _new_file(path, content, 0o666):
        pass


def replace(path: str, content: bytes) -> None:
    """Write a file in one step. It keeps its permissions, and a link keeps pointing to it."""
    with explained("write", path):
        target = os.path.realpath(path)
        old = _replaceable(target)
        draft = os.path.join(os.path.dirname(target), f".postlie-{os.urandom(8).hex()}.tmp")
        with _new_file(draft, content, 0o666 if old is None else 0o600):
            if old is not None:
                _copy_permissions(old, draft)
            os.replace(draft, target)


def _replaceable(target: str) -> os.stat_result | None:
    try:
        old = os.stat(target)
    except FileNotFoundError:
        return None
    if not stat.S_ISREG(old.st_mode):
        raise OSError("it is a directory" if stat.S_ISDIR(old.st_mode) else "it is no plain file")
    # Renaming asks only the directory for leave, and would defeat a write protection.
    if not os.access(target, os.W_OK):
        raise OSError("it is read-only")
    return old


def _copy_permissions(old: os.stat_result, path: str) -> None:
    # Most users may choose the group but not the owner, and Windows has neither.
    for owner in (-1, old.st_uid) if hasattr(os, "chown") else ():
        with suppress(OSError):
            os.chown(path, owner, old.st_gid)
    os.chmod(path, stat.S_IMODE(old.st_mode))


@contextmanager
def _new_file(path: str, content: bytes, mode: int) -> Iterator[None]:
    """Create a file, and remove it again if writing it, or the body, fails."""
    with open(path, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
        try:
            with file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            yield
        except BaseException:
            with suppress(OSError):
                os.unlink(path)
            raise
