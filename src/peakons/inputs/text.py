"""Files as text, whatever saved them."""

import codecs
import sys
from collections.abc import Callable
from pathlib import Path

from peakons.numerics.errors import InputError

MARKS = {  # UTF-32's marks begin like UTF-16's
    "utf-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE),
    "utf-16": (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE),
}


def read_bytes(
    path: Path, megabytes: int, shorten: Callable[[bytearray], None] = lambda data: None
) -> bytes:
    """The file's bytes; `-` is standard input. `shorten` may delete from a long file."""
    data, size, limit = bytearray(), 0, megabytes * 10**6
    try:
        with sys.stdin.buffer if str(path) == "-" else path.open("rb") as file:
            while chunk := file.read(2**20):
                data += chunk
                size += len(chunk)
                if len(data) > limit:
                    shorten(data)
                if len(data) > limit:
                    raise InputError(f"{path}: larger than the limit of {megabytes} MB")
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}). Check the path") from None
    if size > 10**6:
        shorten(data)
    return bytes(data)


def decoded(path: Path, data: bytes, *, any_code_page: bool) -> str:
    """Text with \\n line ends. Code pages agree on digits, so a table may use any."""
    encoding = next((name for name, marks in MARKS.items() if data.startswith(marks)), "utf-8")
    even, odd = data[:400:2].count(0), data[1:400:2].count(0)
    if encoding == "utf-8" and max(even, odd) > 4 * min(even, odd) + 2:
        encoding = "utf-16-be" if even > odd else "utf-16-le"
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
    return text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
