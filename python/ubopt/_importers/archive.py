"""Reads the members of a zip archive, within limits on their size and their nesting."""
from __future__ import annotations

import codecs
import csv
import io
import json
import zipfile
import zlib
from collections.abc import Callable, Iterable
from typing import Any, BinaryIO
from xml.etree import ElementTree

MOST_MEMBERS = 20000
MOST_BYTES = 128 << 20  # of all the members that are read
MOST_TREE_BYTES = 32 << 20  # of one that is parsed, since its tree takes many times as much
DEEPEST = 32
ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError,
              RuntimeError, OSError, ValueError)


def decode(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return content.decode("utf-32")
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252", "replace")


def check_nesting(root: Any, children: Callable[[Any], Iterable[Any]]) -> None:
    level = [root]
    for _ in range(DEEPEST):
        level = [child for parent in level for child in children(parent)]
    if level:
        raise RecursionError


def json_children(value: Any) -> Iterable[Any]:
    return value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()


def parse_json(content: bytes) -> Any:
    tree = json.loads(decode(content))
    check_nesting(tree, json_children)
    return tree


class PlainTree(ElementTree.TreeBuilder):
    def doctype(self, *declaration: object) -> None:
        raise ValueError("it declares a document type, whose entities could expand without limit")


def parse_xml(content: bytes) -> ElementTree.Element:
    tree = ElementTree.fromstring(content, ElementTree.XMLParser(target=PlainTree()))
    check_nesting(tree, iter)
    return tree


class Archive:
    def __init__(self, stream: BinaryIO):
        try:
            self.zip = zipfile.ZipFile(stream)
        except ZIP_FAULTS:
            raise ValueError("it is not a whole zip archive, as such a model must be") from None
        if len(self.zip.infolist()) > MOST_MEMBERS:
            raise ValueError(f"it has more than {MOST_MEMBERS} members")
        self.members = {member.filename.replace("\\", "/"): member
                        for member in self.zip.infolist() if not member.is_dir()}
        self.room = MOST_BYTES

    def read(self, name: str, most: int = MOST_BYTES) -> bytes:
        """The size that a member declares is all that is unpacked, even if it is false."""
        member = self.members[name]
        if member.file_size > min(most, self.room):
            raise ValueError(f"{name} is too large: the limits are {MOST_TREE_BYTES >> 20} MiB for "
                             f"the model, and {MOST_BYTES >> 20} MiB with its results")
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError(f"{name} is compressed in a way that these programs do not use")
        self.room -= member.file_size
        try:
            with self.zip.open(member) as stream:
                return stream.read(member.file_size + 1)
        except ZIP_FAULTS as error:
            raise ValueError(f"{name} cannot be unpacked ({error or 'it ends early'})") from None

    def tree(self, name: str) -> Any:
        content = self.read(name, MOST_TREE_BYTES)
        try:
            return parse_json(content) if name.lower().endswith(".json") else parse_xml(content)
        except RecursionError:
            raise ValueError(f"{name} is nested more than {DEEPEST} deep") from None
        except (ValueError, LookupError, ElementTree.ParseError) as error:
            raise ValueError(f"{name} is damaged ({error})") from None

    def rows(self, name: str) -> Iterable[dict[str, str]]:
        return csv.DictReader(io.StringIO(decode(self.read(name)), newline=""), restval="")
