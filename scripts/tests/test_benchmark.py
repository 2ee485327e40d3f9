"""The whole command, with the real elpin and mock peers."""

import gzip
from pathlib import Path
from xml.etree import ElementTree

import pytest

from bench.results import Results, Row, Status
from conftest import HEART, mock, script

DIAMOND = "(implies A B)\n(implies B D)\n(implies A C)\n(implies C D)\n"
HEADER = "sub\tsuper\tkind\tcomplete\tminas\tsizes\n"
# As strict as the original, which refuses comments.
HGMUS = """grep -q '^c' "$1" && exit 1
printf 'c MUS: 1 2 \\nc MUS: 3 4 \\nc Number of MCSes: %d\\nc Number of MUSes: 2\\n' """


@pytest.fixture
def diamond(tmp_path: Path) -> Path:
    folder = tmp_path / "sets" / "diamond"
    folder.mkdir(parents=True)
    (folder / "diamond.cel").write_text(DIAMOND)
    (folder / "queries.tsv").write_text(HEADER + "A\tD\tsorted\ttrue\t2\t2:2\n")
    return folder


def benchmark(diamond: Path, elpin: Path, *options: str | Path) -> tuple[int, str, dict[str, Row]]:
    out = diamond.parent.parent / "out"
    ran = script(
        "benchmark.py", diamond.parent, "--elpin", elpin, "--out", out, "--timeout", "60", *options
    )
    rows = {row.tool: row for row in Results(out / "results.csv").rows}
    return ran.returncode, ran.stdout + ran.stderr, rows


def test_a_bare_ontology_gets_queries_and_reports(elpin: Path, tmp_path: Path) -> None:
    options = ("--max-queries", "3", "--engines", "auto", "daa", "--timeout", "60")
    ran = script("benchmark.py", HEART, "--elpin", elpin, "--out", tmp_path, *options)
    assert ran.returncode == 0, ran.stderr
    results = Results(tmp_path / "results.csv")
    assert results.tools() == [
        "elpin",
        "elpin-daa",
        "elpin-mus",
        "elpin-mus-hgmus",
        "elpin-mus-plain",
        "elpin-smallest",
    ]
    assert len(results.rows) == 18
    assert all(row.is_complete and row.minas and row.sizes for row in results.rows)
    assert "elpin-daa" in ElementTree.parse(tmp_path / "cactus.svg").getroot().itertext()

    reports = {name: (tmp_path / name).read_bytes() for name in ("summary.md", "cactus.svg")}
    for name in reports:
        (tmp_path / name).unlink()
    assert script("benchmark.py", "--report-only", "--out", tmp_path).returncode == 0
    assert {name: (tmp_path / name).read_bytes() for name in reports} == reports


def test_a_rerun_replaces_only_its_tools(elpin: Path, diamond: Path, tmp_path: Path) -> None:
    wrong = mock(tmp_path / "wrong", HGMUS + "5")
    status, output, before = benchmark(diamond, elpin, "--hgmus", wrong)
    assert status == 1
    assert "diamond query 1: MCSes: " in output
    assert "elpin-mus-hgmus 4; elpin-mus-plain 4; hgmus 5" in output

    right = mock(tmp_path / "right", HGMUS + "4")
    status, output, after = benchmark(diamond, elpin, "--hgmus", right, "--tools", "hgmus")
    assert status == 0, output
    assert (before.pop("hgmus").mcses, after.pop("hgmus").mcses) == (5, 4)
    assert after == before
    assert (tmp_path / "out" / "scatter-elpin-mus-vs-hgmus.svg").exists()


def test_a_wrong_reference_is_caught(elpin: Path, diamond: Path) -> None:
    (diamond / "queries.tsv").write_text(HEADER + "A\tD\tsorted\ttrue\t3\t2:3\n")
    status, output, _ = benchmark(diamond, elpin, "--tools", "elpin")
    assert status == 1
    assert "MinAs: reference 3; elpin 2" in output


@pytest.mark.parametrize(
    ("peer", "limit", "expected"),
    [("sleep 600", "0.1", Status.TIMEOUT), ("exit 7", "60", Status.ERROR)],
)
def test_a_peer_that_gives_no_answer(
    elpin: Path, diamond: Path, tmp_path: Path, peer: str, limit: str, expected: Status
) -> None:
    hgmus = mock(tmp_path / "hgmus", peer)
    options = ("--tools", "hgmus", "--peer-timeout", limit)
    status, _, rows = benchmark(diamond, elpin, "--hgmus", hgmus, *options)
    assert (status, rows["hgmus"].status, rows["hgmus"].limit_s) == (0, expected, float(limit))


def test_the_sets_own_formulas_come_first(elpin: Path, diamond: Path) -> None:
    (diamond / "wcnf").mkdir()
    one_mus = b"p wcnf 2 3 9\n9 -1 2 0\n9 -2 0\n1 1 0\n"
    (diamond / "wcnf" / "001.wcnf.gz").write_bytes(gzip.compress(one_mus))
    _, _, rows = benchmark(diamond, elpin, "--tools", "elpin-mus")
    assert rows["elpin-mus"].sizes == "1:1"


def test_el2sat_and_satpin_are_timed_without_loading(
    elpin: Path, diamond: Path, tmp_path: Path
) -> None:
    mock(
        tmp_path / "el2sat_all",
        """for flag; do case $flag in
            -z=*) echo '9 (implies A D )' > "${flag#-z=}";;
            -p=*) printf '1\\n2\\n3\\n4\\n' > "${flag#-p=}";;
            -[oh]=*) : > "${flag#-?=}";;
        esac; done""",
    )
    mock(
        tmp_path / "el2sat_all_mina",
        """grep -qx -- -9 || exit 0
        printf 'PINPOINTING RESULTS:\\n-----\\n2 1 \\n4 3 \\n'
        printf 'LOADING (CPU-sec): 0.25\\nTOTAL TIME (CPU-sec): 0.75\\n' >&2""",
    )
    satpin = mock(
        tmp_path / "satpin",
        """printf '| Parse time: 0.50 s |\\nviolating set [1,0.0]: 1 2 0\\n'
        printf 'violating set [2,0.0]: 3 4 0\\nCPU time : 0.75 s\\nUNSATISFIABLE\\n'; exit 20""",
    )
    options = ("--tools", "el2sat", "satpin")
    status, output, rows = benchmark(
        diamond, elpin, "--el2sat", tmp_path, "--satpin", satpin, *options
    )
    assert status == 0, output
    assert (rows["el2sat"].time_ms, rows["el2sat"].sizes) == (500, "2:2")
    assert (rows["satpin"].time_ms, rows["satpin"].sizes) == (250, "2:2")


def test_a_failure_of_elpin_fails_the_run(elpin: Path, diamond: Path) -> None:
    (diamond / "diamond.cel").write_text("(implies A")
    status, output, rows = benchmark(diamond, elpin, "--tools", "elpin")
    assert (status, rows["elpin"].status) == (2, Status.ERROR)
    assert "a run of elpin failed" in output


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--sets", "ruby"), "no set ruby"),
        (("--tools", "puli"), "needs --robot-jar"),
        (("--memory", "much"), "not a size"),
        (("--timeout", "0"), "not a positive number"),
        (("--hgmus", "no-such-program"), "not an executable"),
        (("--report-only",), "there are no results"),
    ],
)
def test_bad_usage_is_explained(
    diamond: Path, tmp_path: Path, options: tuple[str, ...], message: str
) -> None:
    status, output, _ = benchmark(diamond, mock(tmp_path / "elpin", "exit 9"), *options)
    assert status == 2
    assert message in output


def test_cold_start_prints_a_table(elpin: Path, tmp_path: Path) -> None:
    (tmp_path / "go").mkdir()
    terms = "[Term]\nid: GO:0050789\n\n[Term]\nid: GO:0050794\nis_a: GO:0050789\n"
    (tmp_path / "go" / "go.obo.gz").write_bytes(
        gzip.compress(f"format-version: 1.2\n\n{terms}".encode())
    )
    options = ("--cases", "load", "classify", "broken", "--repeats", "1")
    ran = script("cold_start.py", tmp_path, "--elpin", elpin, *options, "--sets", "go")
    assert ran.returncode == 0, ran.stderr
    assert ran.stdout.count("| go |") == 4
    assert "one added disjointness and 1 unsatisfiable" in ran.stdout

    ran = script("cold_start.py", tmp_path, "--elpin", elpin, *options)
    assert ran.returncode == 2
    assert "full-galen.ofn.gz is missing" in ran.stderr
