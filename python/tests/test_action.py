"""The GitHub Action, on a pull request that breaks the heart ontology."""

import hashlib
import io
import shutil
import subprocess
import tarfile
import threading
from pathlib import Path

import pytest

from github import ROOT, Runner, Server

GOOD, BAD = ((ROOT / "ontologies" / name).read_text() for name in ["heart.ofn", "heart-broken.ofn"])
FILE = {"file": "edit.ofn"}


def git(folder, *arguments):
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
    return subprocess.check_output(["git", *identity, *arguments], cwd=folder, text=True).strip()


def commit(folder, name, text):
    (folder / name).write_text(text)
    git(folder, "add", name)
    git(folder, "commit", "-qm", name)
    return git(folder, "rev-parse", "HEAD")


@pytest.fixture
def server():
    with Server() as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.shutdown()


@pytest.fixture
def runner(tmp_path, server):
    return Runner(tmp_path, server)


@pytest.fixture
def pull_request(tmp_path, server):
    """Makes one, whose base has moved on since, and a shallow checkout of it."""

    def make(old=GOOD, new=BAD, checkout="merge"):
        origin, workspace = tmp_path / "origin", tmp_path / "workspace"
        for folder in (origin, workspace):
            shutil.rmtree(folder, ignore_errors=True)
        git(tmp_path, "init", "-qb", "main", origin)
        fork = commit(origin, "edit.ofn", old)
        git(origin, "checkout", "-qb", "topic")
        head = commit(origin, "edit.ofn", new)
        git(origin, "checkout", "-q", "main")
        tip = commit(origin, "README", "later")
        git(origin, "checkout", "-qb", "merge")
        git(origin, "merge", "-q", "--no-edit", "topic")
        git(tmp_path, "clone", "-q", "--depth=1", "-b", checkout, origin.as_uri(), workspace)
        server.merge_bases[f"{tip}...{head}"] = fork
        return workspace, {"number": 7, "head": {"sha": head}, "base": {"sha": tip}}

    return make


@pytest.mark.parametrize("checkout", ["merge", "topic"])
def test_it_finds_the_base_of_a_shallow_checkout(runner, server, pull_request, checkout):
    workspace, event = pull_request(checkout=checkout)
    job = runner.run(workspace, FILE, event)
    [comment] = server.comments
    assert job.status == 1 and "6 new since the baseline" in job.summary
    assert job.summary.strip() in comment["body"]

    workspace, event = pull_request(BAD, BAD + "\n", checkout)
    assert runner.run(workspace, FILE | {"only-new": "true"}, event).status == 0


def test_the_comment_has_the_diff(runner, server, pull_request):
    start = "Prefix(:=<http://example.org/>) Ontology(SubClassOf(:Aorta :Artery)\n"
    start += "Declaration(Class(:Vessel))\n"
    workspace, event = pull_request(start + ")", start + "SubClassOf(:Artery :Vessel))")
    for diff in ["true", "false"]:
        assert runner.run(workspace, FILE | {"diff": diff}, event).status == 0
        assert ("Vessel" in server.comments[0]["body"]) == (diff == "true")


def test_later_pushes_rewrite_its_own_comment_only(runner, server, pull_request):
    workspace, event = pull_request()
    runner.run(workspace, FILE, event)
    failed = server.comments.pop()["body"]
    for _ in range(100):
        server.add_comment(failed, {"login": "editor", "type": "User"})
    server.add_comment("Another workflow's")
    own = server.add_comment(failed)
    (workspace / "edit.ofn").write_text(GOOD)
    assert runner.run(workspace, FILE, event).status == 0
    assert "PASSED" in own["body"] and len(server.comments) == 102
    assert [it["body"] for it in server.comments[:100]] == [failed] * 100

    (workspace / "edit.ofn").write_text("Ontology(")
    assert runner.run(workspace, FILE, event).status == 2
    assert "no report" in own["body"]
    assert runner.builds == 1


def test_a_fork_gets_the_job_summary(runner, server, pull_request):
    server.may_write = False
    workspace, event = pull_request()
    job = runner.run(workspace, FILE, event)
    assert (job.status, server.comments) == (1, [])
    assert "FAILED" in job.summary and "::notice" in job.log


def test_a_checkout_without_the_pull_request_is_not_passed_off_as_it(runner, pull_request):
    for checkout in ["main", "topic"]:
        workspace, event = pull_request(checkout=checkout)
        target = {"GITHUB_EVENT_NAME": "pull_request_target", "GITHUB_SHA": event["base"]["sha"]}
        job = runner.run(workspace, FILE | {"find-base": "false"}, event, **target)
        assert ("not about it" in job.summary) == ("PASSED" in job.summary) == (checkout == "main")


def test_without_a_base_every_failure_counts(runner, server, pull_request):
    inputs = FILE | {"only-new": "true", "comment": "false"}
    workspace, event = pull_request(old="Ontology(")
    job = runner.run(workspace, inputs, event)
    assert job.status == 1 and "no readable version" in job.summary

    workspace, event = pull_request(BAD, BAD + "\n")
    git(workspace, "remote", "remove", "origin")
    job = runner.run(workspace, inputs, event)
    assert job.status == 1 and "could not be fetched" in job.summary
    assert runner.run(workspace, inputs).status == 1
    assert server.comments == []


def test_a_release_is_taken_only_if_its_checksum_is_right(runner, server, tmp_path):
    name, packed = "elpin-v1-x86_64-unknown-linux-gnu", io.BytesIO()
    (script := tmp_path / "elpin").write_text(f'#!/bin/sh\nexec {shutil.which("elpin")} "$@"\n')
    script.chmod(0o755)
    with tarfile.open(fileobj=packed, mode="w:gz") as archive:
        archive.add(script, f"{name}/bin/elpin")
    checksums = f"{hashlib.sha256(packed.getvalue()).hexdigest()}  {name}.tar.gz\n"
    server.assets = {f"{name}.tar.gz": packed.getvalue(), "SHA256SUMS": checksums.encode()}
    Path(tmp_path, "edit.ofn").write_text(GOOD)
    assert (runner.run(tmp_path, FILE, ref="v1").status, runner.builds) == (0, 0)

    server.assets[f"{name}.tar.gz"] += b"\0"
    job = runner.run(tmp_path, FILE, ref="v1")
    assert (job.status, job.summary) == (2, "") and "does not match the checksum" in job.log

    server.assets = {}
    assert (runner.run(tmp_path, FILE, ref="v1").status, runner.builds) == (0, 1)
