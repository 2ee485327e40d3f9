"""As much of GitHub as the action meets, after GitHub's documentation: a server and a runner."""

import json
import os
import re
import shutil
import subprocess
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import yaml

ROOT = Path(__file__).parents[2]
TOKEN = "workflow-token"
BOT = {"login": "github-actions[bot]", "type": "Bot"}
FORBIDDEN = 403, {"message": "Resource not accessible by integration"}


class Server(HTTPServer):
    """Pull request 7 of me/onto, and the releases of them/elpin."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.address = f"http://127.0.0.1:{self.server_port}"
        self.comments = []
        self.assets = {}
        self.merge_bases = {}
        self.may_write = True

    def add_comment(self, body, user=BOT):
        self.comments.append({"id": 2**32 + len(self.comments), "body": body, "user": user})
        return self.comments[-1]

    def api(self, method, path, query, body):
        if path == "/user" or (method != "GET" and not self.may_write):
            return FORBIDDEN
        if method != "GET" and not 0 < len(body.get("body", "")) <= 65536:
            return 422, {"message": "Validation Failed"}
        if (method, path) == ("GET", "/repos/me/onto/issues/7/comments"):
            size, page = min(int(query.get("per_page", [30])[0]), 100), query.get("page", [1])[0]
            return 200, self.comments[(int(page) - 1) * size :][:size]
        if (method, path) == ("POST", "/repos/me/onto/issues/7/comments"):
            return 201, self.add_comment(body["body"])
        for comment in self.comments:
            if (method, path) == ("PATCH", f"/repos/me/onto/issues/comments/{comment['id']}"):
                comment["body"] = body["body"]
                return 200, comment
        if base := self.merge_bases.get(path.removeprefix("/repos/me/onto/compare/")):
            return 200, {"merge_base_commit": {"sha": base}}
        return 404, {"message": "Not Found"}


class Handler(BaseHTTPRequestHandler):
    def answer(self):
        address = urlsplit(self.path)
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        name = address.path.rpartition("/")[2]
        if address.path.startswith("/them/elpin/releases/download/v1/"):
            status, content = 302 if name in self.server.assets else 404, b""
        elif address.path.startswith("/storage/"):
            status, content = 200, self.server.assets[name]
        elif self.headers.get("Authorization") != f"Bearer {TOKEN}":
            status, content = 401, b'{"message": "Bad credentials"}'
        else:
            query, fields = parse_qs(address.query), json.loads(body or "{}")
            status, value = self.server.api(self.command, address.path, query, fields)
            content = json.dumps(value).encode()
        self.send_response(status)
        if status == 302:
            self.send_header("Location", f"/storage/{name}")
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        self.wfile.write(content)

    do_GET = do_POST = do_PATCH = answer

    def log_message(self, *_):
        pass


@dataclass
class Job:
    status: int
    log: str
    summary: str


class Runner:
    """Runs the steps of action.yml. Its `cargo` copies the installed elpin, and counts builds."""

    def __init__(self, folder, server):
        self.folder, self.server = folder, server
        (folder / "tools").mkdir()
        (folder / "tools" / "cargo").write_text(
            f'#!/bin/bash\necho >> "{folder}/builds"\n'
            f'mkdir -p "${{@: -1}}/bin" && ln -s "{shutil.which("elpin")}" "${{@: -1}}/bin"\n'
        )
        (folder / "tools" / "cargo").chmod(0o755)
        (folder / "builds").touch()

    @property
    def builds(self):
        return len((self.folder / "builds").read_text())

    def run(self, workspace, inputs, pull_request=None, ref="main", **overrides):
        action = yaml.safe_load((ROOT / "action.yml").read_text())
        shutil.rmtree(temp := self.folder / "temp", ignore_errors=True)
        temp.mkdir()
        context = {
            "github.token": TOKEN,
            "github.action_repository": "them/elpin",
            "github.action_ref": ref,
            "runner.temp": str(temp),
        }

        def expand(text):
            return re.sub(r"\$\{\{ (\S+) }}", lambda it: context.get(it[1], ""), text)

        def holds(term):
            name, operator, value = term.split()
            return (context.get(name, "") == value.strip("'")) == (operator == "==")

        assert inputs.keys() <= action["inputs"].keys()
        for name, declared in action["inputs"].items():
            context[f"inputs.{name}"] = inputs.get(name, expand(declared.get("default", "")))
        files = {f"GITHUB_{it}": temp / it for it in ["OUTPUT", "PATH", "STEP_SUMMARY"]}
        for file in files.values():
            file.touch()
        (temp / "event").write_text(json.dumps({"pull_request": pull_request}))
        environment = files | {
            "GITHUB_ACTION_PATH": ROOT,
            "GITHUB_API_URL": self.server.address,
            "GITHUB_SERVER_URL": self.server.address,
            "GITHUB_EVENT_NAME": "pull_request" if pull_request else "push",
            "GITHUB_EVENT_PATH": temp / "event",
            "GITHUB_REPOSITORY": "me/onto",
            "RUNNER_OS": "Linux",
            "RUNNER_ARCH": "X64",
            "RUNNER_TEMP": temp,
        }
        path = [it for it in os.get_exec_path() if not Path(it, "elpin").exists()]
        status, log = 0, ""
        for step in action["runs"]["steps"]:
            if status or ("if" in step and not all(map(holds, step["if"].split("&&")))):
                continue
            if "uses" in step:
                options = {name: expand(value) for name, value in step["with"].items()}
                outputs = self.cache(step["uses"], **options)
            else:
                added = files["GITHUB_PATH"].read_text().splitlines()
                variables = {name: expand(value) for name, value in step.get("env", {}).items()}
                variables["PATH"] = ":".join([*added, str(self.folder / "tools"), *path])
                files["GITHUB_OUTPUT"].write_text("")
                done = subprocess.run(
                    ["bash", "-eo", "pipefail", "-c", step["run"]],
                    cwd=workspace,
                    env=environment | overrides | variables,
                    capture_output=True,
                    text=True,
                    check=False,
                )
                status, log = done.returncode, log + done.stdout + done.stderr
                lines = files["GITHUB_OUTPUT"].read_text().splitlines()
                outputs = dict(line.split("=", 1) for line in lines)
            context |= {f"steps.{step.get('id')}.outputs.{k}": v for k, v in outputs.items()}
        print(log)
        return Job(status, log, files["GITHUB_STEP_SUMMARY"].read_text())

    def cache(self, action, path, key):
        kept = self.folder / "cache" / key
        if action.startswith("actions/cache/save@"):
            shutil.copytree(path, kept, symlinks=True)
        elif kept.exists():
            shutil.copytree(kept, path, symlinks=True)
            return {"cache-hit": "true"}
        return {}
