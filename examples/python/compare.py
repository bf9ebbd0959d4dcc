"""Compare the example with Python 3.11's `tokenize` on the whole standard library.

Usage: python3 examples/python/compare.py target/debug/examples/python
"""

import codecs
import io
import subprocess
import sys
import sysconfig
import tempfile
import tokenize
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import accumulate, zip_longest
from pathlib import Path

KINDS = {"NAME", "NUMBER", "STRING", "OP", "NEWLINE", "INDENT", "DEDENT"}

# Layouts that the standard library has seldom or never.
SAMPLES = {
    "empty": "",
    "byte-order-mark": "\ufeffif a:\n  b\nc\n",
    "indent-after-byte-order-mark": "\ufeff  a\nb\n",
    "crlf": "if a:\r\n  b = '\\\r\n' \\\r\n + '''\r\n'''\r\n\r\n  # c\r\nd\r\n",
    "form-feed": "if a:\n  b\n\f\n  \f  c\n\fd\n",
    "tabs": "if a:\n\tb\n        c\n  \td\n",
    "continuation": "if a:\n  b \\\nc\n  d \\\n      e\n",
    "continuation-at-line-start": "if a:\n  \\\n     b\n  c\n\\\n  d\n",
    "no-final-newline": "if a:\n  if b:\n    c",
    "final-comment": "if a:\n  b\n  # c",
    "final-comment-after-code": "if a:\n  b # c",
    "brackets": "a = [\n  1, # b\n\n(2,\n    3)]\n",
    "numbers": "0_0 017 1__0 1.e5j .5 1..a 0x_f 0b12 1e 1if\n",
    "strays": "a = $b ? 'c\nd\n",
}


def reference(data: bytes) -> list[str] | None:
    """The lines that the example must print, or None if this is not UTF-8 that `tokenize` takes."""
    try:
        data.decode("utf-8")
        tokens = list(tokenize.tokenize(io.BytesIO(data).readline))
    except (UnicodeDecodeError, SyntaxError, tokenize.TokenError):
        return None
    encoding = tokens[0].string
    body = data.removeprefix(codecs.BOM_UTF8)
    lines = [*io.BytesIO(body), b""]
    starts = list(accumulate(map(len, lines), initial=len(data) - len(body)))

    def offset(row: int, column: int) -> int:
        # The slice also pulls in the NEWLINE that `tokenize` invents past the end of a file.
        before = lines[row - 1].decode(encoding)[:column]
        return starts[row - 1] + len(before.encode(encoding))

    return [
        f"{kind}\t{offset(*token.start)}\t{offset(*token.end)}"
        for token in tokens
        if (kind := tokenize.tok_name[token.type]) in KINDS
    ]


def compare(example: str, path: Path) -> int | str | None:
    """The number of tokens, or the first difference, or None for a file that is left out."""
    expected = reference(path.read_bytes())
    if expected is None:
        return None
    run = subprocess.run([example, path], capture_output=True, text=True, check=False)
    if run.returncode != 0:
        return f"{path}: the example failed: {run.stderr.strip()}"
    for found, wanted in zip_longest(run.stdout.splitlines(), expected):
        if found != wanted:
            return f"{path}: {found!r}, but tokenize gives {wanted!r}"
    return len(expected)


def check(title: str, example: str, paths: list[Path]) -> bool:
    """Print each difference and a summary, and say whether all files agree."""
    with ProcessPoolExecutor() as pool:
        results = list(pool.map(partial(compare, example), paths, chunksize=16))
    counts = [result for result in results if isinstance(result, int)]
    differences = [result for result in results if isinstance(result, str)]
    for difference in differences:
        print(difference)
    print(
        f"{title}: {len(counts)} files with {sum(counts)} tokens agree, "
        f"{len(differences)} differ, {results.count(None)} are not UTF-8 that tokenize accepts"
    )
    return bool(counts) and not differences


def samples(directory: Path) -> Iterator[Path]:
    for name, source in SAMPLES.items():
        path = directory / f"{name}.py"
        path.write_bytes(source.encode())
        yield path


def standard_library() -> list[Path]:
    root = Path(sysconfig.get_path("stdlib"))
    return sorted(
        path for path in root.rglob("*.py") if not path.is_relative_to(root / "site-packages")
    )


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    if sys.version_info[:2] != (3, 11):
        sys.exit("this needs Python 3.11: later versions split f-strings into several tokens")
    with tempfile.TemporaryDirectory() as directory:
        agree = check("samples", sys.argv[1], list(samples(Path(directory))))
    agree &= check("standard library", sys.argv[1], standard_library())
    sys.exit(0 if agree else 1)


if __name__ == "__main__":
    main()
