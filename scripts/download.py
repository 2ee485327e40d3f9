#!/usr/bin/env python3
"""Downloads the GALEN, GENE and NCI files of the pinpointing papers, laid out for benchmark.py.

Each becomes FOLDER/SET/SET.cel. A file that is there already is kept.
"""

import argparse
import zipfile
import zlib
from http.client import HTTPException
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from typing import IO
from urllib.request import urlopen

from bench import BenchError, arguments
from bench.arguments import progress

BASE_URL = "https://sourceforge.net/projects/latitude/files/cel/ontologies/"
FILES = {
    "not-galen": "not-galen.cel",
    "full-galen": "full-galen.cel.zip",
    "gene": "go.cel.zip",
    "nci": "nciOntology.cel.zip",
}
MAX_BYTES = 200_000_000
"""Far above the few megabytes of these files."""
SILENCE_LIMIT_S = 60


def copy(source: IO[bytes], target: Path) -> int:
    size = 0
    with target.open("wb") as out:
        while chunk := source.read(1 << 16):
            size += out.write(chunk)
            if size > MAX_BYTES:
                raise BenchError(f"it is larger than {MAX_BYTES:,} bytes")
    return size


def fetch(url: str, target: Path) -> None:
    with urlopen(url, timeout=SILENCE_LIMIT_S) as response:
        size = copy(response, target)
        announced = int(response.headers.get("Content-Length", size))
    if size != announced:
        raise BenchError(f"the download ended after {size:,} of {announced:,} bytes")


def unzip(archive_path: Path, target: Path) -> None:
    """Writes the one ontology to `target`; a name inside the archive never becomes a path."""
    with zipfile.ZipFile(archive_path) as archive:
        names = [
            name
            for name in archive.namelist()
            if name.endswith(".cel") and not PurePosixPath(name).name.startswith(".")
        ]
        if len(names) != 1:
            raise BenchError(f"the archive holds {len(names)} .cel files instead of one")
        with archive.open(names[0]) as member:
            copy(member, target)


def download(url: str, target: Path) -> None:
    # On the target's file system, so that the final move is atomic.
    with TemporaryDirectory(dir=target.parent.parent, prefix=".download-") as scratch:
        ontology = received = Path(scratch, "received")
        fetch(url, received)
        if url.endswith(".zip"):
            ontology = Path(scratch, "unpacked")
            unzip(received, ontology)
        if not ontology.read_bytes().lstrip(b"\xef\xbb\xbf \t\r\n").startswith((b"(", b";", b"#|")):
            raise BenchError("it is not an ontology in KRSS; perhaps the server sent a web page")
        target.parent.mkdir(exist_ok=True)
        ontology.replace(target)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument("--sets", nargs="+", choices=FILES, default=list(FILES), help="only these")
    parser.add_argument("--base-url", default=BASE_URL, help="a mirror (%(default)s)")
    options = parser.parse_args()

    options.folder.mkdir(parents=True, exist_ok=True)
    failed = []
    for name in options.sets:
        target = options.folder / name / f"{name}.cel"
        url = f"{options.base_url.rstrip('/')}/{FILES[name]}"
        if target.exists():
            progress(f"{target} is there already")
            continue
        try:
            download(url, target)
            progress(f"{target}: {target.stat().st_size:,} bytes")
        except (
            BenchError,
            OSError,
            ValueError,
            HTTPException,
            zipfile.BadZipFile,
            zlib.error,
        ) as error:
            progress(f"{url}: {error}")
            failed.append(name)
    if failed:
        raise BenchError(f"could not download {', '.join(failed)}")
    return 0


if __name__ == "__main__":
    arguments.exit_with(main)
