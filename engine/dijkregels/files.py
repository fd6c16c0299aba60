"""Reading and writing users' files safely."""

from __future__ import annotations

import codecs
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from dijkregels.errors import DijkregelsError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def shipped(folder: str) -> Path:
    """The folder `rules`, `schemas` or `examples`, in a wheel or in a checkout."""
    package = Path(__file__).resolve().parent
    packed = package / "data" / folder
    return packed if packed.is_dir() else package.parents[1] / folder


def cache_folder() -> Path:
    """Where compiled rules and models are kept. Raises OSError unless this user alone can write there."""
    try:
        usual = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME")
        folder = Path(os.environ.get("DIJKREGELS_CACHE_DIR") or Path(usual or Path.home() / ".cache") / "dijkregels")
    except RuntimeError as cause:  # a user without a home folder
        raise OSError(cause) from None
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    if sys.platform != "win32" and (folder.stat().st_uid != os.getuid() or folder.stat().st_mode & 0o022):
        raise PermissionError(f"{folder}: others could put code in it")
    return folder.absolute()


def read_bytes(path: Path, limit: int, error: type[DijkregelsError] = DijkregelsError) -> bytes:
    """A file's content, refused before it is read when it is larger than `limit` bytes."""
    try:
        if path.is_dir():
            raise error(f"{path}: this is a folder. Name a file in it.")
        with path.open("rb") as file:
            size = os.fstat(file.fileno()).st_size
            # A pipe reports no size, so the read is bounded too.
            data = file.read((size or limit) + 1) if size <= limit else b""
    except FileNotFoundError:
        raise error(f"{path}: no such file. Check the name and the folder that you are in.") from None
    except OSError as cause:
        raise error(f"{path}: cannot be read ({cause.strerror}). Close it elsewhere or check its rights.") from None
    if max(size, len(data)) > limit:
        raise error(f"{path}: larger than the limit of {limit / 1e6:g} MB. Split it into smaller files.")
    return data


def decode(data: bytes, name: str, error: type[DijkregelsError] = DijkregelsError) -> str:
    """Text as editors and Excel save it: by its byte-order mark, else UTF-16 by its zeros, UTF-8, then cp1252."""
    encodings = [encoding for mark, encoding in _MARKS if data.startswith(mark)][:1]
    if not encodings and 4 * data[:200].count(0) > len(data[:200]):
        encodings = ["utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"]
    for encoding in encodings or ["utf-8", "cp1252"]:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text.lstrip("\ufeff")
    raise error(f"{name}: this is not text in UTF-8, UTF-16 or Windows-1252. Save it again as UTF-8.")


def refuse_overwrite(target: Path, inputs: Iterable[Path]) -> None:
    """Refuse an output that is one of the run's own inputs, under whatever name or link."""
    for source in inputs:
        if target.exists() and source.exists() and target.samefile(source):
            raise DijkregelsError(f"{target}: this is an input of the run and is not overwritten. Choose another name.")


@contextmanager
def atomic(target: Path) -> Iterator[Path]:
    """A temporary path beside `target` that replaces it only when the block ends well."""
    temporary = target.with_name(f".{target.name[:100]}.{os.urandom(6).hex()}.tmp")
    try:
        temporary.touch(exist_ok=False)
        yield temporary
        with temporary.open("rb+") as file:
            os.fsync(file.fileno())
        temporary.replace(target)
    except OSError as cause:
        raise DijkregelsError(
            f"{target}: cannot be written ({cause.strerror or cause}). "
            "Check that its folder exists and that the file is not open in Excel."
        ) from None
    finally:
        if os.path.lexists(temporary):
            temporary.unlink()


def write_atomic(target: Path, content: str | bytes) -> None:
    """Write a whole file, or leave the old one as it was. Text is written as UTF-8."""
    with atomic(target) as temporary:
        temporary.write_bytes(content.encode() if isinstance(content, str) else content)
