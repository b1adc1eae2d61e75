"""Prints the tokens that `tokenize` finds, in the format that scripts/check-languages describes."""

import ast
import io
import itertools
import keyword
import sys
import tokenize

if sys.version_info[:2] != (3, 12):
    sys.exit("error: this needs Python 3.12")


def tokens(source):
    mark = 3 if source.startswith(b"\xef\xbb\xbf") else 0
    lines = io.StringIO(source[mark:].decode(), newline="").readlines()
    starts = list(itertools.accumulate((len(line.encode()) for line in lines), initial=mark))

    def offset(row, column):
        if row > len(lines):
            return len(source)
        return starts[row - 1] + len(lines[row - 1][:column].encode())

    for token in tokenize.generate_tokens(iter(lines).__next__):
        name = tokenize.tok_name[token.type]
        if name == "NAME" and keyword.iskeyword(token.string):
            name = "KEYWORD"
        yield f"{offset(*token.start)} {offset(*token.end)} {name}\n"


for path in sys.stdin.read().splitlines():
    with open(path, "rb") as file:
        source = file.read()
    try:
        # `tokenize` lets some invalid programs pass, so the parser decides what is Python.
        ast.parse(source)
        print("".join(tokens(source)) + "accepted")
    except (SyntaxError, ValueError, tokenize.TokenError):
        print("refused")
