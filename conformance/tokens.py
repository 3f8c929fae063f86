"""Prints what `tokenize` makes of Python files: a line of JSON for each.

With no arguments, the files are those of the standard library that Python can parse.
"""

import ast
import io
import itertools
import json
import sys
import sysconfig
import tokenize
import warnings
from collections.abc import Iterator
from pathlib import Path

SKIPPED = {tokenize.COMMENT, tokenize.NL}


def standard_library() -> Iterator[Path]:
    """Yields the library's files, but for those that its tests keep as bad examples."""
    for path in sorted(Path(sysconfig.get_path("stdlib")).rglob("*.py")):
        if "site-packages" not in path.parts and parses(path):
            yield path


def parses(path: Path) -> bool:
    """Tells whether the file is valid Python."""
    try:
        with warnings.catch_warnings(action="ignore"):
            ast.parse(path.read_bytes())
    except SyntaxError:
        return False

    return True


def read(path: Path) -> str:
    """Decodes the file as Python would, and keeps its line ends."""
    data = path.read_bytes()
    encoding, _ = tokenize.detect_encoding(io.BytesIO(data).readline)

    return data.decode(encoding)


def tokens(text: str) -> Iterator[tuple[str, tuple[int, int]]]:
    """Yields the type of each token and its span in the bytes of UTF-8."""
    lines = [*io.StringIO(text, newline=""), ""]
    offsets = [0, *itertools.accumulate(len(line.encode()) for line in lines)]

    for token in tokenize.generate_tokens(iter(lines).__next__):
        if token.type not in SKIPPED:
            row, column = token.start
            start = offsets[row - 1] + len(lines[row - 1][:column].encode())
            end = start + len(token.string.encode())

            yield tokenize.tok_name[token.type], (start, end)


def main() -> None:
    """Prints the name, text and tokens of each file."""
    if sys.version_info[:2] != (3, 14):
        sys.exit("python.loom follows Python 3.14, but this is " + sys.version)

    for path in [Path(name) for name in sys.argv[1:]] or standard_library():
        text = read(path)
        print(json.dumps({"name": str(path), "text": text, "tokens": [*tokens(text)]}))


if __name__ == "__main__":
    main()
