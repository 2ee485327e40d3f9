import json
import shlex
import shutil
import subprocess

import pytest
from jsonschema import Draft202012Validator

from conftest import HEART, SCRIPTS

SCHEMA = json.loads((SCRIPTS.parent / "docs" / "schema.json").read_text())
COMMANDS = [
    "explain heart.ofn endocarditis 'heart disease' --steps --stats",
    "explain heart.ofn endocarditis 'heart disease' --all",
    "explain heart.ofn endocarditis 'heart disease' --count",
    "explain heart.ofn endocarditis 'heart disease' --timeout 1e-9 --stats",
    "explain heart.ofn pericarditis carditis",
    "explain heart.ofn --axiom 'heart SubClassOf organ and tissue'",
    "explain heart-broken.ofn carditis owl:Nothing --steps",
    "check heart.ofn",
    "check heart.ofn --timeout 1e-9",
    "check heart.ofn --expect wrong.rules",
    "check heart-broken.ofn --steps --baseline heart.ofn --expect heart.rules",
    "check heart-broken.ofn --trust heart-broken.ofn",
    "repair heart-broken.ofn --unsatisfiable",
    "repair heart-broken.ofn --unsatisfiable --no-losses",
    "repair heart-broken.ofn --unsatisfiable --keep 'carditis SubClassOf owl:Nothing'",
    "repair heart-broken.ofn --unsatisfiable --weaken --baseline heart.ofn",
    "explain heart-broken.ofn carditis owl:Nothing --laconic",
    "check heart-broken.ofn --baseline heart.ofn --diff",
    "diff heart.ofn --baseline heart-broken.ofn",
    "diff heart.ofn --baseline heart-broken.ofn --timeout 1e-9",
    "check only.krss",
    "explain only.krss A owl:Nothing",
    "classify heart-broken.ofn",
    "ignored beyond.krss",
    "ignored partial.ofn --ignore-missing-imports",
    "explain partial.ofn :A :B --count --ignore-missing-imports",
    "check partial.ofn --ignore-missing-imports --expect open.rules --baseline partial.ofn",
    "check partial.ofn --ignore-missing-imports --equivalent-classes-allowed none",
    "repair partial.ofn --ignore-missing-imports --unwanted ':A SubClassOf :B'",
    "classify partial.ofn --ignore-missing-imports",
    "mus small.gcnf --mcses",
]


def closed(schema):
    """Users' validators must let later fields pass, but here an undescribed one is a fault."""
    if isinstance(schema, list):
        return [closed(it) for it in schema]
    if not isinstance(schema, dict):
        return schema
    closing = {"additionalProperties": False} if "properties" in schema else {}
    return {key: closed(value) for key, value in schema.items()} | closing


def errors(command, answer):
    schema = closed(SCHEMA) | {"anyOf": [{"$ref": f"#/$defs/{command}"}]}
    return [error.context for error in Draft202012Validator(schema).iter_errors(answer)]


@pytest.fixture
def answer(elpin, tmp_path):
    shutil.copytree(HEART.parent, tmp_path, dirs_exist_ok=True)
    (tmp_path / "wrong.rules").write_text("must pericarditis SubClassOf carditis\n")
    (tmp_path / "beyond.krss").write_text("(implies A (all r B)) (implies A (or B C))")
    (tmp_path / "only.krss").write_text("(implies A (and (some r B) (all r C))) (disjoint B C)")
    (tmp_path / "partial.ofn").write_text(
        "Prefix(:=<urn:x:>) Ontology(Import(<urn:missing>) EquivalentClasses(:A :B)"
        " SubClassOf(:A ObjectAllValuesFrom(:r :C)) SubClassOf(:A ObjectHasSelf(:r)))"
    )
    (tmp_path / "open.rules").write_text("must not <urn:x:A> SubClassOf <urn:x:C>\n")
    (tmp_path / "small.gcnf").write_text("p gcnf 1 2 2\n{1} 1 0\n{2} -1 0\n")

    def run(line):
        command = [elpin, *shlex.split(line), "--format", "json"]
        return json.loads(subprocess.run(command, cwd=tmp_path, capture_output=True).stdout)

    return run


def test_the_schema_is_one():
    Draft202012Validator.check_schema(SCHEMA)


@pytest.mark.parametrize("line", COMMANDS)
def test_the_output_has_only_what_the_schema_describes(answer, line):
    assert errors(line.split()[0], answer(line)) == []


@pytest.mark.parametrize("change", [{"stopped": "bored"}, {"minas": [["0"]]}, {"extra": 1}])
def test_a_wrong_output_is_refused(answer, change):
    assert errors("explain", answer(COMMANDS[0]) | change)
