"""The installed wheel, from a folder that has a copy of `ontologies`."""

import doctest
import itertools
import json
import os
import pickle
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from html.parser import HTMLParser
from importlib.metadata import metadata
from pathlib import Path

import pyhornedowl
import pytest

import elpin

ROOT = Path(__file__).parents[2]
HEART, BROKEN = "ontologies/heart.ofn", "ontologies/heart-broken.ofn"
DIAMOND = "SubClassOf(:A :B) SubClassOf(:B :D) SubClassOf(:A :C) SubClassOf(:C :D)"


def document(axioms):
    return f"Prefix(:=<http://example.org/>)\nOntology(\n{axioms}\n)"


def ladder(rungs):
    """It has 2 ** rungs MinAs, from C0 to the last class."""
    ways = itertools.product(range(rungs), "LR")
    axioms = (f"SubClassOf(:C{n} :{s}{n}) SubClassOf(:{s}{n} :C{n + 1})" for n, s in ways)
    return elpin.loads(document("\n".join(axioms)))


def texts(axioms):
    return {axiom.text for axiom in axioms}


def test_the_guide():
    failed, tried = doctest.testfile(str(ROOT / "docs" / "python.md"), module_relative=False)
    assert not failed and tried > 20


def test_the_wheel_has_the_binary_the_types_and_the_licences():
    prefix, package = Path(sys.prefix), Path(elpin.__file__).parent
    assert package.is_relative_to(prefix)
    command = prefix / "bin" / "elpin"
    assert not command.read_bytes().startswith(b"#!")
    version = subprocess.check_output([command, "--version"], text=True)
    assert version == f"elpin {elpin.__version__}\n"
    assert (package / "py.typed").exists() and (package / "_native.pyi").exists()
    assert "NOTICE" in metadata("elpin").get_all("License-File")
    licences = (prefix / "share/doc/elpin/THIRD-PARTY.txt").read_text()
    for part in ["horned-owl", "GNU LESSER GENERAL PUBLIC", "GNU GENERAL PUBLIC LICENSE"]:
        assert part in licences


@pytest.mark.parametrize("logic", ["el", "dl"])
def test_answers_are_those_of_the_command(logic):
    heart, broken = elpin.load(HEART), elpin.load(BROKEN)
    query = ["endocarditis", "heart disease"]
    for result, arguments in [
        (heart.explain(*query, logic=logic), ["explain", HEART, *query]),
        (heart.explain(*query, laconic=True, logic=logic), ["explain", HEART, *query, "--laconic"]),
        (broken.check(logic=logic), ["check", BROKEN]),
        (broken.repair(unsatisfiable=True, logic=logic), ["repair", BROKEN, "--unsatisfiable"]),
        (broken.diff(heart, logic=logic), ["diff", BROKEN, "--baseline", HEART]),
        (broken.classify(logic=logic), ["classify", BROKEN]),
    ]:
        command = ["elpin", *arguments, "--logic", logic, "--format", "json"]
        expected = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)
        assert json.loads(result.render("json")) == expected
        assert (result.exact, result.stopped) == (expected["exact"], expected["stopped"])
        assert repr(result).startswith(f"<{type(result).__name__} ")


def test_conditions_take_text_or_axioms_of_any_ontology():
    ontology, twin = elpin.loads(document(DIAMOND)), elpin.loads(document("SubClassOf(:A :B)"))
    [first] = twin.axioms
    assert {first} == {ontology.find("A SubClassOf B")}
    by_b, by_c = {"A SubClassOf B", "B SubClassOf D"}, {"A SubClassOf C", "C SubClassOf D"}
    for options, expected in [
        ({"avoid": "A SubClassOf B"}, by_c),
        ({"must_use": [first]}, by_b),
        ({"weights": {first: 9}, "smallest": True, "limit": 1}, by_c),
    ]:
        assert list(map(texts, ontology.explain("A", "D", **options).minas)) == [expected]
    assert ontology.explain("A", "D", steps=True).steps[-1].fact == "A SubClassOf D"
    with pytest.raises(elpin.Error, match="does not state"):
        twin.explain("A", "B", avoid=ontology.find("A SubClassOf C"))


def test_rules_and_obstacles():
    ontology = elpin.loads(document(DIAMOND))
    check = ontology.check(must="D SubClassOf A", must_not="A SubClassOf D")
    assert not check and {it.kind for it in check.failures} == {"missing", "forbidden"}
    repairs = ontology.repair("A SubClassOf D", keep=["A SubClassOf B", "A SubClassOf C"])
    assert [texts(it.axioms) for it in repairs.repairs] == [{"B SubClassOf D", "C SubClassOf D"}]
    cycle = elpin.loads(document(f"{DIAMOND} SubClassOf(:B :A)"))
    best, _ = cycle.repair(equivalent_classes_allowed="none", baseline=ontology).repairs
    assert texts(best.axioms) == {"B SubClassOf A"}
    assert ontology.repair("A SubClassOf D", trust=ontology).obstacle == "trusted"


def test_a_weakened_repair_and_its_patch(tmp_path: Path) -> None:
    (path := tmp_path / "o.ofn").write_text(document("SubClassOf(:A ObjectIntersectionOf(:B :C))"))
    ontology = elpin.load(path)
    whole, weakened = (ontology.repair("A SubClassOf B", weaken=it) for it in [False, True])
    [part] = weakened.repairs[0].kept
    assert (part.text, [part.of]) == ("A SubClassOf C", ontology.axioms)
    assert "+SubClassOf(:A :C)" in weakened.patch(-1) and "keep" in weakened._repr_html_()
    assert (whole.repairs[0].kept, whole.patch()) == (None, ontology.patch_without(ontology.axioms))
    with pytest.raises(IndexError):
        whole.patch(1)


def test_an_extract_entails_its_query_and_spares_the_ontology(tmp_path: Path) -> None:
    (path := tmp_path / "o.ofn").write_text(document(f"{DIAMOND} DisjointClasses(:B :C)"))
    ontology, extract = elpin.load(path), tmp_path / "why.ttl"
    why = ontology.explain("A", "D", trust="A SubClassOf B", must_use="B SubClassOf D")
    why.extract(extract)
    assert texts(elpin.load(extract).axioms) == {"A SubClassOf B", "B SubClassOf D"}
    ontology.check().extract(extract)
    assert elpin.load(extract).check().unsatisfiable == [ontology.iri("A")]
    for result, file, cause in [
        (why, path, "read from it"),
        (why, tmp_path / "why.doc", "cannot tell a syntax"),
        (ontology.explain("D", "A"), extract, "no MinA"),
    ]:
        with pytest.raises(elpin.Error, match=cause):
            result.extract(file)


def test_a_baseline_from_git(tmp_path: Path) -> None:
    (path := tmp_path / "o.ofn").write_text(document(DIAMOND))
    git = ["git", "-C", tmp_path, "-c", "user.name=test", "-c", "user.email=test@example.org"]
    for arguments in [["init"], ["add", "."], ["commit", "-m", "first"]]:
        subprocess.run([*git, *arguments], check=True)
    path.write_text(document(f"{DIAMOND} SubClassOf(:B :C)"))
    diff = elpin.load(path).diff(elpin.load(path, revision="HEAD"))
    assert [it.entailment for it in diff.gained] == ["B SubClassOf C"]
    with pytest.raises(elpin.ReadError, match="nowhere"):
        elpin.load(path, revision="nowhere")


def test_a_hierarchy():
    axioms = f"{DIAMOND} EquivalentClasses(:D :E) SubClassOf(:F owl:Nothing)"
    ontology = elpin.loads(document(axioms))
    hierarchy = ontology.classify()
    assert hierarchy.ancestors("A") == set(map(ontology.iri, "BCDE"))
    assert hierarchy.equivalents("D") == [ontology.iri("E")]
    with pytest.raises(ValueError, match="unsatisfiable"):
        hierarchy.parents("F")


def test_a_py_horned_owl_ontology():
    ontology = elpin.from_horned(pyhornedowl.open_ontology(HEART))
    assert set(ontology.axioms) == set(elpin.load(HEART).axioms)
    assert ontology.explain("endocarditis", "heart disease").count == 2


def test_minas_are_lazy_and_counts_are_whole():
    ontology = ladder(70)
    assert len(set(itertools.islice(ontology.minas("C0", "C70"), 200))) == 200
    assert ontology.explain("C0", "C70", count=True).count == 2**70


def test_running_out_is_never_taken_for_the_end():
    ontology = ladder(70)
    with pytest.raises(elpin.Stopped) as caught:
        for _ in ontology.minas("C0", "C70", timeout=0.05):
            pass
    assert caught.value.reason == "timeout"
    assert "stopped: timeout" in repr(ontology.explain("C0", "C70", limit=None, timeout=0.05))


def test_threads_share_an_ontology():
    ontology = ladder(8)
    with ThreadPoolExecutor(4) as pool:
        answers = pool.map(lambda n: ontology.explain("C0", f"C{n}", limit=None), range(1, 9))
    assert [len(it.minas) for it in answers] == [2**n for n in range(1, 9)]


def test_ctrl_c_ends_a_search_and_a_load(tmp_path):
    """The signal comes from a Python thread, which runs only if the GIL is released."""
    ontology = ladder(70)
    os.mkfifo(silent := tmp_path / "pipe")
    for endless in [
        lambda: ontology.explain("C0", "C70", limit=None, timeout=None),
        lambda: elpin.load(silent),
    ]:
        before = signal.signal(signal.SIGINT, signal.default_int_handler)
        with pytest.raises(KeyboardInterrupt):
            threading.Timer(0.1, signal.raise_signal, [signal.SIGINT]).start()
            endless()
        signal.signal(signal.SIGINT, before)
    assert ontology.explain("C0", "C1").count == 2


def test_errors_say_where(tmp_path):
    (path := tmp_path / "bad.ofn").write_text(document("SubClassOf(:A ?)"))
    with pytest.raises(elpin.ReadError) as caught:
        elpin.load(path)
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.file, error.line, error.column) == (str(path), 3, 15)
    assert "bad.ofn:3" in str(error)
    with pytest.raises(elpin.ReadError) as caught:
        elpin.load("absent.owl")
    assert (caught.value.file, caught.value.line) == ("absent.owl", None)
    for query in [("hart", "organ"), ("hart SubClassOf organ",)]:
        with pytest.raises(elpin.UnknownName, match="heart"):
            elpin.load(HEART).explain(*query)


@pytest.mark.parametrize(
    "options",
    [{"logic": "rl"}, {"timeout": -1}, {"limit": 0}, {"weights": {"A SubClassOf B": 0}}, {"x": 1}],
)
def test_wrong_arguments(options):
    with pytest.raises(TypeError if "x" in options else ValueError):
        elpin.loads(document(DIAMOND)).explain("A", "D", **options)


def test_a_label_stays_text_in_a_notebook():
    label = 'AnnotationAssertion(rdfs:label :A "<img src=x>\\"")'
    old = elpin.loads(document(f"{DIAMOND} {label}"))
    new = elpin.loads(document(f"{DIAMOND} {label} DisjointClasses(:B :C)"))
    why, repairs = new.explain("A", "D"), new.repair(unsatisfiable=True)
    for shown in [why, why.minas[0], new.check(), repairs, new.diff(old), new.classify()]:
        parser, tags, words = HTMLParser(), [], []
        parser.handle_starttag = lambda tag, _, tags=tags: tags.append(tag)
        parser.handle_data = words.append
        parser.feed(shown._repr_html_())
        assert tags and "img" not in tags and "<img src=x>" in "".join(words)
