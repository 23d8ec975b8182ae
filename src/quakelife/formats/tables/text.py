"""From a file's bytes to text: archives, encodings, line ends and full-width characters."""

import codecs
import gzip
import lzma
import re
import tarfile
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from io import BufferedIOBase, BytesIO
from pathlib import Path
from typing import BinaryIO, cast

from quakelife.errors import InputError
from quakelife.formats.limits import MAX_BYTES, check_size
from quakelife.messages import Message, about

Opener = Callable[[], BufferedIOBase]

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_UNPACKING_FAULTS = (
    zipfile.BadZipFile, gzip.BadGzipFile, lzma.LZMAError, zlib.error, EOFError, RuntimeError,
    tarfile.TarError, UnicodeDecodeError,
)  # fmt: skip
_SET_ENCODING = "Save the file as UTF-8, or set `encoding` for it."
# The encodings that are recognised with no byte-order mark, each with its usual name.
_ENCODINGS = {
    "cp932": "Shift_JIS",
    "euc_jis_2004": "EUC-JP",
    "big5hkscs": "Big5",
    "gb18030": "GB18030",
    "cp949": "EUC-KR",
    "cp1252": "Windows-1252",
    "cp1254": "Windows-1254",
    "utf-16-le": "UTF-16",
    "utf-16-be": "UTF-16",
}
_OUR_WORDS = re.compile("緯度|北緯|纬度|위도|橋梁|都市|地点|震度")
_SAMPLE_BYTES = 1_000_000
# The members by which a zip archive is a workbook or a shapefile, and so is left packed.
_OF_A_PACKED_FORMAT = re.compile(r"(?i)^(xl/workbook\.xml|content\.xml)$|\.shp$")

# Not NFKC, which would turn 10² into 102.
_PLAIN = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | {
    ord(typed): ord(plain)
    for plain, spellings in {
        " ": "\u3000\u00a0\u202f\u2009",
        "-": "−‐‑–—―",
        "'": "′’´",
        '"': "″”",
        "°": "º˚゜",
    }.items()
    for typed in spellings
}


class _GuessedEncoding(Message):
    """The note that an error repeats, since a wrong guess may be its cause."""


def plain(text: str) -> str:
    """Text with full-width characters, typographic dashes and primes in their ASCII forms."""
    return unicodedata.normalize("NFC", text).translate(_PLAIN).strip()


def folded(text: str) -> str:
    """For matching words, without case or width. Numbers need `plain`."""
    return unicodedata.normalize("NFKC", text).casefold().strip()


def name_key(name: str) -> str:
    """The same for names that differ only in spaces, case or width."""
    return "".join(folded(name).split())


def read_bytes(path: Path, limit: int = MAX_BYTES) -> bytes:
    """The content of a file, unpacked if it is in gzip or xz, or alone in a zip archive."""
    with unpacking(path):
        check_size(path, path.stat().st_size, limit)
        with path.open("rb") as file:
            content = at_most(file, limit)
        if (packed := packed_files(path, BytesIO(content), limit)) is not None:
            if len(packed) != 1:
                raise InputError(
                    f"{path}: this archive holds {len(packed)} files and is no workbook or "
                    "shapefile. Unpack it, or save the table as .xlsx or CSV."
                )
            content = at_most(packed.popitem()[1](), limit)
    check_size(path, len(content), limit)
    return content


@contextmanager
def unpacking(path: Path) -> Iterator[None]:
    """A failure to read this file, or to unpack it, becomes our error."""
    try:
        yield
    except _UNPACKING_FAULTS as error:
        raise InputError(f"{path}: cannot unpack it ({error}). Save or fetch it again.") from None
    except OSError as error:
        raise InputError(f"{path}: cannot read it: {error.strerror}. Check the path.") from None


def at_most(file: BufferedIOBase, limit: int) -> bytes:
    """To just past the limit. A pipe or an archive does not say beforehand how much it holds."""
    content = BytesIO()
    while content.tell() <= limit and content.write(file.read(2**22)):
        pass
    return content.getvalue()


def packed_files(path: Path, file: BinaryIO, limit: int) -> dict[str, Opener] | None:
    """What opens each file in an archive, by its name. None if there is nothing to unpack."""
    start = file.read(6)
    file.seek(0)
    if start.startswith(b"\x1f\x8b"):
        return {"": lambda: gzip.GzipFile(fileobj=file)}
    if start.startswith(b"\xfd7zXZ\0"):
        return {"": partial(lzma.LZMAFile, file)}
    if not start.startswith(b"PK\x03\x04"):
        return None
    archive = zipfile.ZipFile(file)
    check_size(path, sum(member.file_size for member in archive.infolist()), limit)
    if any(map(_OF_A_PACKED_FORMAT.search, archive.namelist())):
        return None
    names = [name for name in archive.namelist() if not re.search(r"^__MACOSX/|/$", name)]
    return {name: cast(Opener, partial(archive.open, name)) for name in names}


def to_utf8(path: Path, content: bytes, encoding: str | None, notes: list[Message]) -> bytes:
    """The text as UTF-8, with no byte-order mark and a bare newline at the end of each line."""
    marked = next((name for mark, name in _MARKS.items() if content.startswith(mark)), None)
    stated = marked or encoding
    encoding = stated or encoding_of(path, content, notes)
    if encoding != "utf-8" or (stated and not _is_utf8(content)):  # a guess is already checked
        content = decoded(path, content, encoding).encode()
    if b"\0" in content:
        line = content.count(b"\n", 0, content.index(b"\0")) + 1
        raise InputError(
            f"{path}: this is not a text file, since line {line} holds a NUL byte. {_SET_ENCODING}"
        )
    if b"\r" in content:
        content = content.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if not content.isascii():
        content = content.replace(codecs.BOM_UTF8, b"")  # joined files have them inside too
    content = content.removesuffix(b"\x1a") if content.endswith(b"\x1a") else content
    if not content or content.isspace():
        raise InputError(f"{path}: the file is empty. Fill it, or remove it.")
    return content


def decoded(path: Path, content: bytes, encoding: str, errors: str = "strict") -> str:
    try:
        # Files called Shift_JIS are nearly always Microsoft's superset of it.
        codec = "cp932" if codecs.lookup(encoding).name == "shift_jis" else encoding
        return content.decode(codec, errors)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(f"{path}, line {line}: this is not {encoding}. {_SET_ENCODING}") from None
    except (LookupError, UnicodeError):
        raise InputError(
            f"{path}: `encoding` '{encoding}' is unknown. Try utf-8, shift_jis or windows-1252."
        ) from None


def _is_utf8(content: bytes) -> bool:
    if content.isascii():
        return True
    pieces = (content[start : start + 2**20] for start in range(0, len(content), 2**20))
    try:
        for _ in codecs.iterdecode(pieces, "utf-8"):
            pass
    except UnicodeDecodeError:
        return False
    return True


def encoding_of(path: Path, content: bytes, notes: list[Message]) -> str:
    """UTF-8, or else chardet's choice among ours, with a note."""
    if b"\0" not in content[:_SAMPLE_BYTES] and _is_utf8(content):
        return "utf-8"
    import chardet

    sample = _telling_part(content)
    guesses = chardet.detect_all(
        sample,
        ignore_threshold=True,
        include_encodings=_ENCODINGS,
        no_match_encoding=None,
        compat_names=False,
    )
    names = [str(guess["encoding"]) for guess in guesses]
    encoding = max(names, key=lambda name: name in _ENCODINGS and _has_our_words(sample, name))
    if encoding not in _ENCODINGS:
        raise InputError(f"{path}: this is not text in an encoding we recognise. {_SET_ENCODING}")
    note = _GuessedEncoding("reading.encoding", encoding=_ENCODINGS[encoding])
    notes.append(about(path.name, note))
    return encoding


def _has_our_words(sample: bytes, encoding: str) -> bool:
    """In a list that is all kanji, chardet cannot tell EUC-JP from Chinese or Korean."""
    return bool(_OUR_WORDS.search(sample[:2000].decode(encoding, "replace")))


def _telling_part(content: bytes) -> bytes:
    """The words that are not ASCII. A table is mostly digits, which would drown them."""
    if b"\0" in (start := content[:_SAMPLE_BYTES]):  # UTF-16, or no text at all
        return start
    first = re.search(rb"[\x80-\xff]|\Z", content)
    at = max(first.start() - 100, 0) if first else 0
    words = re.split(rb"[\s,;0-9]+", content[at : at + _SAMPLE_BYTES] + b" ")
    return b" ".join(word for word in words if not word.isascii())


def encoding_hint(notes: list[Message], quoted: str) -> str:
    """What follows an error that quotes odd letters, if the file's encoding was a guess."""
    if quoted.isascii():
        return ""
    return "".join(f" ({note})" for note in notes if isinstance(note, _GuessedEncoding))


@contextmanager
def naming_the_encoding(notes: list[Message]) -> Iterator[None]:
    """A wrong guess at the encoding may be an error's whole cause."""
    try:
        yield
    except InputError as error:
        if hint := encoding_hint(notes, str(error)):
            raise InputError(f"{error}{hint}") from None
        raise
