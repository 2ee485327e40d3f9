from bench.dl import Answer, Tools
from beyond_el import summary
from conftest import HEART, mock, script

HEART_IRI = "http://example.org/heart#"


def test_only_what_both_finish_counts_in_the_first_ratio():
    pairs = [(Answer(2, 1.0), Answer(2, 50.0)), (Answer(7, 9.0), Answer(None, 950.0))]
    assert summary("x", pairs) == ("x", 2, 2, 1, "1 ms", "50 ms", "50", "100")


def test_elpin_is_asked_for_all_minas(elpin, tmp_path):
    tools = Tools(elpin, tmp_path, limit_s=60, repeats=1, jar=None)
    query = f"{HEART_IRI}Endocarditis\t{HEART_IRI}HeartDisease"
    assert [answer.count for answer in tools.elpin_minas(HEART, [query], 60)] == [2]


def test_a_peer_that_needs_a_merged_file_asks_for_the_jar(elpin, tmp_path):
    konclude = mock(tmp_path / "Konclude", "exit 0")
    done = script("beyond_el.py", "--elpin", elpin, "--classify", HEART, "--konclude", konclude)
    assert (done.returncode, "--robot-jar" in done.stderr) == (2, True)
