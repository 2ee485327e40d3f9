"""The ODK and pre-commit recipes, as docs/github.md prints them."""

import os
import re
import shutil
import subprocess

import pytest
import yaml

from github import ROOT

GUIDE = (ROOT / "docs" / "github.md").read_text()

# The names that ODK's Makefile gives a project's own. `cp` and `echo` stand for ROBOT.
ODK = """\
SRC = my-edit.owl
CATALOG = catalog-v001.xml
REPORTDIR = reports
TMPDIR = tmp
EDIT_PREPROCESSED = $(TMPDIR)/my-preprocess.owl
.PHONY: test reason_test
test: reason_test
reason_test: $(EDIT_PREPROCESSED)
\t@echo reasoned over $<
$(TMPDIR) $(REPORTDIR):
\tmkdir -p $@
$(EDIT_PREPROCESSED): $(SRC)
\tcp $< $@
include my.Makefile
"""
CATALOG = """<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
<uri name="http://example.org/upper.owl" uri="upper.owl"/></catalog>"""
PREFIX = "Prefix(:=<http://example.org/>) Ontology("


def example(language):
    return re.findall(f"```{language}\n(.*?)```", GUIDE, re.DOTALL)[-1]


def run(folder, *command):
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    print(done.stdout, done.stderr)
    return done.returncode, done.stdout


def edit(folder, axioms):
    (folder / "my-edit.owl").write_text(f"{PREFIX}Import(<http://example.org/upper.owl>) {axioms})")


@pytest.fixture
def folder(tmp_path):
    (folder := tmp_path / "src" / "ontology").mkdir(parents=True)
    (folder / "catalog-v001.xml").write_text(CATALOG)
    (folder / "upper.owl").write_text(f"{PREFIX}DisjointClasses(:A :B))")
    return folder


def test_odk(folder):
    (folder / "Makefile").write_text(ODK)
    (folder / "my.Makefile").write_text(example("make"))
    (folder / "tmp").mkdir()
    make = ["make", "test", f"ELPIN_SOURCE={os.environ['ELPIN_WHEEL']}"]
    edit(folder, "SubClassOf(:C :A)")
    status, log = run(folder, *make)
    assert status == 0 and "reasoned over tmp/my-preprocess.owl" in log

    edit(folder, "SubClassOf(:A :B)")
    status, log = run(folder, *make)
    assert status == 2 and "A SubClassOf B" in log and "pip install" not in log
    assert (folder / "reports" / "elpin.html").exists()


def test_pre_commit(folder, tmp_path, monkeypatch):
    monkeypatch.setenv("PRE_COMMIT_HOME", str(tmp_path / ".home"))
    hooks = shutil.copy(ROOT / ".pre-commit-hooks.yaml", tmp_path)
    assert run(tmp_path, "pre-commit", "validate-manifest", hooks)[0] == 0
    [hook] = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text())
    [use] = yaml.safe_load(example("yaml"))["repos"][0]["hooks"]
    assert use["id"] == hook["id"]
    # The installed command, in place of a second build.
    local = {"repo": "local", "hooks": [hook | use | {"language": "system"}]}
    (tmp_path / ".pre-commit-config.yaml").write_text(yaml.dump({"repos": [local]}))
    run(tmp_path, "git", "init")
    for axioms, expected in [("", (0, "Passed")), ("SubClassOf(:A :B)", (1, "unsatisfiable"))]:
        edit(folder, axioms)
        run(tmp_path, "git", "add", "src", ".pre-commit-config.yaml")
        status, log = run(tmp_path, "pre-commit", "run")
        assert status == expected[0] and expected[1] in log
