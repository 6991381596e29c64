"""Answers each line of input, "EXPRESSION <tab> OUR ANSWER", with "same" or with CPython's answer."""

import re
import string
import struct
import sys
import textwrap

if "%d.%d" % sys.version_info[:2] != sys.argv[1]:
    sys.exit("Expected CPython %s, not %s" % (sys.argv[1], sys.version))


class Endless(Exception):
    pass


class Wrapper(textwrap.TextWrapper):
    """Gives up where TextWrapper would cut the same word for ever."""

    cuts = 0

    def _handle_long_word(self, *args):
        self.cuts += 1
        if self.cuts > 2000:
            raise Endless()
        textwrap.TextWrapper._handle_long_word(self, *args)


def shorten(text, **options):
    Wrapper(max_lines=1, **options).fill(" ".join(text.split()))
    return textwrap.shorten(text, **options)


def template(text, **syntax):
    return type("Custom", (string.Template,), syntax)(text)


def message(action):
    try:
        return action()
    except ValueError as error:
        return str(error)


def int32(value):
    if not -(2**31) <= value < 2**31:
        raise ValueError()
    return value


def char_index(text, index):
    return index if index < 0 else len(text[:index].encode("utf-16-le", "surrogatepass")) // 2


def checksum(value):
    if isinstance(value, int):
        return value
    total, items = (2, map(ord, value)) if isinstance(value, str) else (1, map(checksum, value))
    for item in items:
        total = (total * 31 + item) % 2**32
    return total - 2**32 if total >= 2**31 else total


def comparable(value):
    if isinstance(value, (list, tuple)):
        return [comparable(item) for item in value]
    if isinstance(value, float):
        return "nan" if value != value else struct.pack("d", value)
    if sys.version_info[0] == 3 and isinstance(value, str):
        # Two lone surrogates side by side are one character in Java.
        return value.encode("utf-16-le", "surrogatepass")
    return value


def evaluate(expression):
    try:
        return eval(expression)
    except KeyError:
        return ["raises", "NoSuchElementException"]
    except (ValueError, TypeError, OverflowError):
        return ["raises", "IllegalArgumentException"]


for line in sys.stdin:
    expression, ours = line.split("\t")
    try:
        theirs = evaluate(expression)
        print("same" if comparable(theirs) == comparable(eval(ours)) else "%r" % (theirs,))
    except Endless:
        print("endless")
