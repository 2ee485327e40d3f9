"""Agreement, the summary's arithmetic, and the readers."""

import sys
from pathlib import Path

import pytest

from bench import BenchError
from bench.agreement import disagreements
from bench.explain import read_answers
from bench.process import run
from bench.results import Results, Row, Status
from bench.sets import find_sets, read_queries
from bench.summary import summarise

COMPLETE, TIMEOUT = Status.COMPLETE, Status.TIMEOUT
ANSWER = Row("s", "elpin", 1, COMPLETE, minas=3, sizes="2:1,10:2")


@pytest.mark.parametrize(
    ("other", "conflict"),
    [
        (Row("s", "puli", 1, COMPLETE, minas=3, sizes="2:1,10:2"), None),
        (Row("s", "puli", 1, COMPLETE, minas=4), "MinAs"),
        (Row("s", "puli", 1, COMPLETE, minas=3, sizes="2:2,10:1"), "sizes"),
        (Row("s", "puli", 2, COMPLETE, minas=4), None),
        (Row("s", "puli", 1, TIMEOUT, minas=3), None),
        (Row("s", "puli", 1, TIMEOUT, minas=4), "before it stopped"),
        (Row("s", "elpin-smallest", 1, COMPLETE, minas=1, sizes="2:1"), None),
        (Row("s", "elpin-smallest", 1, COMPLETE, minas=1, sizes="10:1"), "least size"),
    ],
)
def test_agreement(other: Row, conflict: str | None) -> None:
    found = disagreements([ANSWER, other])
    assert [conflict in line for line in found] == [True] if conflict else found == []


@pytest.mark.parametrize(
    ("tool", "sizes", "agrees"),
    [("hgmus", "1:2", True), ("hgmus", "1:1,2:1", False), ("elpin-mus-hgmus", "1:2", False)],
)
def test_only_hgmus_may_miss_the_mcs_of_all_groups(tool: str, sizes: str, agrees: bool) -> None:
    ours = Row("s", "elpin-mus", 1, COMPLETE, minas=2, mcses=1, sizes=sizes)
    theirs = Row("s", tool, 1, COMPLETE, minas=2, mcses=0, sizes=sizes)
    assert (disagreements([ours, theirs]) == []) == agrees


def test_sums_are_over_what_both_finish_and_capped_at_the_limit(tmp_path: Path) -> None:
    results = Results(tmp_path / "results.csv")
    for tool, times in {"elpin": (2, 8, None, 90), "puli": (296, 4, 700, None)}.items():
        rows = [
            Row("s", tool, query, COMPLETE if time else TIMEOUT, time or 1234, limit_s=1)
            for query, time in enumerate(times)
        ]
        results.replace("s", tool, rows)
    summary = summarise(Results(results.path), [])
    assert "| s | 2 | 10 ms | 300 ms | 30 | 1 | 1 | 1 | 1.1 s | 2 s | 1.82 |" in summary


def test_runs_on_different_formulas_are_not_compared(tmp_path: Path) -> None:
    results = Results(tmp_path / "results.csv")
    for tool, formulas in {"elpin-mus": "ab", "hgmus": "ac"}.items():
        rows = [Row("s", tool, query, COMPLETE, formula=it) for query, it in enumerate(formulas)]
        results.replace("s", tool, rows)
    assert [ours.formula for ours, _ in results.pairs("elpin-mus", "hgmus")] == ["a"]


@pytest.mark.parametrize(
    ("minas", "sizes"), [("[[0,1],[2],[3,4]]", "1:1,2:2"), ("[[]]", "0:1"), ("[]", "")]
)
def test_sizes_are_read_from_the_text(tmp_path: Path, minas: str, sizes: str) -> None:
    path = tmp_path / "answers"
    path.write_text(f'{{"text":"\\"minas\\":[[7]]","minas":{minas},"stopped":null}}\n')
    assert [answer.sizes for answer in read_answers(path)] == [sizes]


def test_sets_are_found_with_their_twins(tmp_path: Path) -> None:
    for name in ("a/other.ofn", "a/a.nt.gz", "a/a.ofn.gz", "a/a.cel", "b.cel", "c/notes.txt"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    assert [
        (it.name, it.ontology, it.krss_twin, it.is_krss_only) for it in find_sets(tmp_path)
    ] == [
        ("a", tmp_path / "a/a.ofn.gz", tmp_path / "a/a.cel", False),
        ("b", tmp_path / "b.cel", tmp_path / "b.cel", True),
    ]


def test_a_bad_query_names_its_line(tmp_path: Path) -> None:
    (tmp_path / "queries.tsv").write_text("sub\tsuper\nA\tB\nA B\n")
    with pytest.raises(BenchError, match="line 3"):
        read_queries(tmp_path / "queries.tsv")


@pytest.mark.parametrize(("memory", "status"), [(None, 0), (200 << 20, 1)])
def test_the_memory_limit_holds(tmp_path: Path, memory: int | None, status: int) -> None:
    command = [sys.executable, "-c", "bytes(400 << 20)"]
    assert run(command, tmp_path / "output", 60, memory=memory).exit_status == status
