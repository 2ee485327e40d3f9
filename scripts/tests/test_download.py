"""download.py against a local server."""

import io
import zipfile
from collections.abc import Iterator
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from threading import Thread

import pytest

import download
from bench import BenchError
from bench.sets import find_sets
from conftest import script

ONTOLOGY = b"(implies A B)\n"


def zipped(*names: str) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name in names:
            archive.writestr(name, ONTOLOGY)
    return buffer.getvalue()


class Server(HTTPServer):
    def __init__(self) -> None:
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.missing_bytes = 0
        self.files = {
            name: zipped(name.removesuffix(".zip")) if name.endswith(".zip") else ONTOLOGY
            for name in download.FILES.values()
        }


class Handler(BaseHTTPRequestHandler):
    server: Server

    def do_GET(self) -> None:
        body = self.server.files.get(self.path.removeprefix("/"))
        if body is None:
            self.send_error(404)
            return
        self.send_response(200)
        self.send_header("Content-Length", str(len(body) + self.server.missing_bytes))
        self.end_headers()
        self.wfile.write(body)


@pytest.fixture
def server() -> Iterator[Server]:
    with Server() as server:
        Thread(target=server.serve_forever, args=(0.01,)).start()
        yield server
        server.shutdown()


def test_the_files_become_sets_and_are_kept(server: Server, tmp_path: Path) -> None:
    assert script("download.py", tmp_path, "--base-url", server.url).returncode == 0
    found = {it.name: it.ontology.read_bytes() for it in find_sets(tmp_path)}
    assert found == dict.fromkeys(("full-galen", "gene", "nci", "not-galen"), ONTOLOGY)
    server.files.clear()
    assert script("download.py", tmp_path, "--base-url", server.url).returncode == 0


def test_a_name_in_the_archive_is_no_path(server: Server, tmp_path: Path) -> None:
    server.files["go.cel.zip"] = zipped("../../go.cel", "__MACOSX/._go.cel")
    script("download.py", tmp_path / "sets", "--base-url", server.url, "--sets", "gene")
    assert [it for it in tmp_path.rglob("*") if it.is_file()] == [tmp_path / "sets/gene/gene.cel"]


@pytest.mark.parametrize(
    ("name", "body", "missing_bytes", "message"),
    [
        ("not-galen", None, 0, "404"),
        ("not-galen", b"<!DOCTYPE html>", 0, "not an ontology"),
        ("not-galen", ONTOLOGY, 5, "ended after 14 of 19 bytes"),
        ("gene", b"<!DOCTYPE html>", 0, "not a zip file"),
        ("gene", zipped("a.cel", "b.cel"), 0, "2 .cel files"),
    ],
    ids=["missing", "web page", "cut off", "no archive", "ambiguous archive"],
)
def test_a_bad_download_leaves_nothing(
    server: Server, tmp_path: Path, name: str, body: bytes | None, missing_bytes: int, message: str
) -> None:
    server.files = {download.FILES[name]: body} if body else {}
    server.missing_bytes = missing_bytes
    ran = script("download.py", tmp_path, "--base-url", server.url, "--sets", name)
    assert ran.returncode == 2
    assert message in ran.stderr
    assert list(tmp_path.iterdir()) == []


def test_the_unpacked_size_is_limited(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(download, "MAX_BYTES", len(ONTOLOGY) - 1)
    (tmp_path / "a.zip").write_bytes(zipped("a.cel"))
    with pytest.raises(BenchError, match="larger than"):
        download.unzip(tmp_path / "a.zip", tmp_path / "a.cel")
