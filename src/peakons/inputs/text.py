"""Files as text, whatever saved them."""

import codecs
import sys
from collections.abc import Callable
from pathlib import Path
from typing import BinaryIO

from peakons.numerics.errors import InputError

MEGABYTE = 10**6
CHUNK = 2**20  # bytes read at a time
BYTE_ORDER_MARKS = {  # UTF-32's begin like UTF-16's, so they come first
    "utf-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE),
    "utf-16": (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE),
}
SAMPLE = 400  # bytes in which UTF-16 without a mark is looked for
END_OF_FILE = "\x1a"  # as DOS programs write it


def read_bytes(
    path: Path, megabytes: int, shorten: Callable[[bytearray], None] = lambda data: None
) -> bytes:
    """The file's bytes; `-` is standard input. `shorten` may delete from a file past 1 MB."""
    limit = megabytes * MEGABYTE
    data = bytearray()
    bytes_read = 0
    try:
        with _opened(path) as file:
            while chunk := file.read(CHUNK):
                data += chunk
                bytes_read += len(chunk)
                if len(data) > limit:
                    shorten(data)
                if len(data) > limit:
                    raise InputError(f"{path}: larger than the limit of {megabytes} MB")
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}). Check the path") from None
    if bytes_read > MEGABYTE:
        shorten(data)
    return bytes(data)


def _opened(path: Path) -> BinaryIO:
    return sys.stdin.buffer if str(path) == "-" else path.open("rb")


def decoded(path: Path, data: bytes, *, any_code_page: bool) -> str:
    """Text with \\n line ends. Code pages agree on digits, so a table may use any."""
    encoding = _encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding != "utf-8" or not any_code_page:
            line = data.count(b"\n", 0, error.start) + 1
            raise InputError(
                f"{path}, line {line}: not {encoding} text. Save it as UTF-8"
            ) from None
        text = data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")
    if "\0" in text:
        raise InputError(f"{path}: not a text file. Save it as CSV or YAML, in UTF-8")
    text = text.replace("\N{ZERO WIDTH NO-BREAK SPACE}", "")  # a byte order mark
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    return text.rstrip(END_OF_FILE)


def _encoding(data: bytes) -> str:
    for name, marks in BYTE_ORDER_MARKS.items():
        if data.startswith(marks):
            return name
    # In UTF-16, every second byte of plain text is zero. Other binary files have zeros anywhere.
    even_zeros = data[0:SAMPLE:2].count(0)
    odd_zeros = data[1:SAMPLE:2].count(0)
    if even_zeros > 4 * odd_zeros + 2:
        return "utf-16-be"
    if odd_zeros > 4 * even_zeros + 2:
        return "utf-16-le"
    return "utf-8"
