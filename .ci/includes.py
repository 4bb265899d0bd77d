#!/usr/bin/env python3
"""Checks that the source's folders include each other in one direction only: includes.py [ROOT]

A nested folder is a folder of its own, and so is a file directly in src/, with its header.
"""
import os
import re
import sys
from collections import deque
from pathlib import Path
from typing import Iterator, NamedTuple, Optional

CORE, PLUGIN = Path("core"), Path("gdal_plugin")
RUN_HEADER = PLUGIN / "src/run.h"
RUN_USERS = (PLUGIN / "src/run.c", PLUGIN / "src/mstc_gdal.c")
GDAL_HEADER = re.compile(r"(^|/)(gdal|cpl_|ogr|gnm|vrtdataset|memdataset|rawdataset)")
INCLUDE = re.compile(r'^\s*#\s*include\s*([<"])([^>"]+)[>"]')
STRING_OR_COMMENT = re.compile(r'''"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|//[^\n]*|(/\*.*?\*/)''', re.S)


class Include(NamedTuple):
    file: Path
    line: int
    name: str
    target: Optional[Path]  # None for a header that is not ours

    def __str__(self) -> str:
        return f"{self.file}:{self.line} includes {self.name}"


Graph = dict[Path, dict[Path, Include]]


def code_lines(path: Path) -> list[str]:
    """The file's lines, with its block comments blanked."""
    text = path.read_text(encoding="utf-8", errors="replace")
    return STRING_OR_COMMENT.sub(lambda m: "\n" * m[1].count("\n") if m[1] else m[0], text).split("\n")


def resolve(root: Path, folders: list[Path], name: str) -> Optional[Path]:
    candidates = (Path(os.path.normpath(folder / name)) for folder in folders)
    return next((path for path in candidates if (root / path).is_file()), None)


def read_includes(root: Path, part: Path) -> Iterator[Include]:
    search = [part / "src", part / "include", CORE / "include", PLUGIN / "include"]
    for path in sorted([*(root / part / "src").rglob("*"), *(root / part / "include").rglob("*")]):
        if path.suffix not in (".c", ".h", ".cpp", ".inc"):
            continue
        file = path.relative_to(root)
        for number, line in enumerate(code_lines(path), 1):
            if match := INCLUDE.match(line):
                beside = [file.parent] if match[1] == '"' else []
                yield Include(file, number, match[2], resolve(root, beside + search, match[2]))


def folder_graph(includes: list[Include], src: Path) -> Graph:
    """For each folder, the others that it includes, each with the first line that does."""
    def folder(file: Path) -> Path:
        return file.with_suffix(".*") if file.parent == src else file.parent

    graph: Graph = {}
    for include in includes:
        if include.target and src in include.target.parents and src in include.file.parents:
            start, end = folder(include.file), folder(include.target)
            if start != end:
                graph.setdefault(start, {}).setdefault(end, include)
    return graph


def shortest_cycle(graph: Graph, start: Path) -> list[Path]:
    """The folders from `start` back to itself, or none."""
    chains, seen = deque([[start]]), set()
    while chains:
        chain = chains.popleft()
        for folder in graph.get(chain[-1], {}):
            if folder == start:
                return chain + [start]
            if folder not in seen:
                seen.add(folder)
                chains.append(chain + [folder])
    return []


def cycles(graph: Graph) -> Iterator[str]:
    reported = set()
    for start in sorted(graph):
        chain = shortest_cycle(graph, start)
        if chain and frozenset(chain) not in reported:
            reported.add(frozenset(chain))
            lines = "".join(f"\n    {graph[a][b]}" for a, b in zip(chain, chain[1:]))
            yield f"Folders include each other: {' -> '.join(map(str, chain))}{lines}"


def broken_rules(include: Include, part: Path) -> Iterator[str]:
    base, target = part / "src/base", include.target
    if base in include.file.parents and target and base not in target.parents:
        yield f"{include}, but base/ may include nothing else of ours."
    if part == CORE and (PLUGIN in target.parents if target else GDAL_HEADER.search(include.name)):
        yield f"{include}, but core may include nothing of GDAL's."
    if part == PLUGIN and target == RUN_HEADER and include.file not in RUN_USERS:
        yield f"{include}, which only run.c and mstc_gdal.c may."


def faults(root: Path) -> Iterator[str]:
    for part in (CORE, PLUGIN):
        includes = list(read_includes(root, part))
        if not includes:
            yield f"{part} has no source to check."
        yield from cycles(folder_graph(includes, part / "src"))
        for include in includes:
            yield from broken_rules(include, part)


if __name__ == "__main__":
    found = list(faults(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).resolve().parents[1]))
    sys.exit("\n".join(found) or 0)
