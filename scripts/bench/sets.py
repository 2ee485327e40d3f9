"""Finds the sets of a folder, and reads their queries and reference answers."""

import csv
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from bench import BenchError

KRSS_SUFFIXES = (".cel", ".krss")
SUFFIXES_BY_PREFERENCE = (".ofn", ".obo", ".owl", ".owx", ".omn", ".ttl", ".rdf", ".nt")
SUFFIXES = (*SUFFIXES_BY_PREFERENCE, *KRSS_SUFFIXES)


@dataclass(frozen=True)
class Query:
    number: int
    """Its row in the list, from 1, which also names its file in `wcnf/`."""
    sub: str
    super: str
    kind: str = ""
    is_reference_complete: bool = False
    reference_minas: int | None = None
    reference_sizes: str = ""


@dataclass(frozen=True)
class OntologySet:
    name: str
    ontology: Path
    krss_twin: Path | None
    query_list: Path | None
    formulas: Path | None

    @property
    def is_krss_only(self) -> bool:
        return _unpacked(self.ontology).suffix in KRSS_SUFFIXES


def find_sets(folder: Path, wanted: Sequence[str] | None = None) -> list[OntologySet]:
    """A set is a subfolder with an ontology, or a bare ontology with its twins of the same stem."""
    if not folder.exists():
        raise BenchError(f"{folder} does not exist")
    entries = sorted(folder.iterdir()) if folder.is_dir() else [folder]
    bare_files = _ontologies(entries)
    found = {
        name: _set_of(name, [file for file in bare_files if _unpacked(file).stem == name], None)
        for name in (_unpacked(file).stem for file in bare_files)
    }
    for entry in entries:
        if entry.is_dir() and (files := _ontologies(entry.iterdir())):
            found[entry.name] = _set_of(entry.name, files, entry)
    if not found:
        raise BenchError(f"{folder} holds no ontology ({', '.join(SUFFIXES)}; plain or .gz)")
    if unknown := [name for name in wanted or () if name not in found]:
        raise BenchError(f"no set {', '.join(unknown)} in {folder}; it has {', '.join(found)}")
    return [found[name] for name in wanted or sorted(found)]


def _unpacked(file: Path) -> Path:
    return Path(file.name.removesuffix(".gz"))


def _ontologies(entries: Iterable[Path]) -> list[Path]:
    return [entry for entry in entries if entry.is_file() and _unpacked(entry).suffix in SUFFIXES]


def _set_of(name: str, files: list[Path], folder: Path | None) -> OntologySet:
    def preference(file: Path) -> tuple[bool, int, Path]:
        return _unpacked(file).stem != name, SUFFIXES.index(_unpacked(file).suffix), file

    def member(member_name: str) -> Path | None:
        return folder / member_name if folder and (folder / member_name).exists() else None

    files = sorted(files, key=preference)
    krss_twin = next((file for file in files if file.suffix in KRSS_SUFFIXES), None)
    return OntologySet(name, files[0], krss_twin, member("queries.tsv"), member("wcnf"))


def read_queries(path: Path) -> list[Query]:
    try:
        lines = path.read_text(encoding="utf-8-sig").splitlines()
    except UnicodeDecodeError as error:
        raise BenchError(f"{path} is not UTF-8") from error
    header = ["sub", "super"]
    queries: list[Query] = []
    for line, cells in enumerate(csv.reader(lines, delimiter="\t", quoting=csv.QUOTE_NONE), 1):
        if not any(cells):
            continue
        if cells[:2] == ["sub", "super"]:
            header = cells
            continue
        if len(cells) < 2 or not all(cells[:2]):
            raise BenchError(f"{path}: line {line}: expected SUB and SUPER, separated by a tab")
        row = dict(zip(header, cells, strict=False))
        minas = row.get("minas", "")
        if minas and not minas.isdecimal():
            raise BenchError(f"{path}: line {line}: `{minas}` is not a number of MinAs")
        queries.append(
            Query(
                number=len(queries) + 1,
                sub=cells[0],
                super=cells[1],
                kind=row.get("kind", ""),
                is_reference_complete=row.get("complete", "").lower() == "true",
                reference_minas=int(minas) if minas else None,
                reference_sizes=row.get("sizes", ""),
            )
        )
    if not queries:
        raise BenchError(f"{path} holds no query")
    return queries


def write_queries(queries: Iterable[Query], path: Path) -> Path:
    rows = "".join(f"{query.sub}\t{query.super}\n" for query in queries)
    path.write_text(f"sub\tsuper\n{rows}", encoding="utf-8")
    return path


def spread(queries: list[Query], most: int | None) -> list[Query]:
    """At most `most`, evenly spaced, since a list has its easy queries first."""
    if most is None or most >= len(queries):
        return queries
    return [queries[index * len(queries) // most] for index in range(most)]
