"""Builds the wheel: maturin's build backend, with the command and the licences added.

maturin packs a module or a binary, not both. A console script would start Python each time, which
takes longer than most queries, so the real binary goes among the wheel's data files.

As a script it only stages those files, for maturin's own command line. Its arguments go to cargo.
"""

import argparse
import importlib
import json
import os
import shutil
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

# maturin warns of any backend but its own, which this one calls.
os.environ["MATURIN_NO_MISSING_BUILD_BACKEND_WARNING"] = "1"

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "python" / "packaging" / "data"
LICENCE_FILES = ("LICENSE", "LICENCE", "COPYING", "COPYRIGHT", "NOTICE", "UNLICENSE")

Config = Mapping[str, Any] | None


def output(*command: str) -> str:
    return subprocess.check_output(command, cwd=ROOT, encoding="utf-8")


def build_command(cargo_arguments: list[str]) -> Path:
    # Naming both packages gives the dependencies the module's features, so they are built once.
    selection = ["--package=elpin", "--package=elpin-python", "--bin=elpin"]
    messages = "--message-format=json-render-diagnostics"
    lines = output("cargo", "build", "--locked", messages, *selection, *cargo_arguments)
    [path] = filter(None, (json.loads(line).get("executable") for line in lines.splitlines()))
    return Path(path)


def linked_crates(target: str) -> list[dict[str, Any]]:
    """The packages of others that the module, and so also the command, is made from."""
    options = ["--locked", "--format-version=1", f"--filter-platform={target}"]
    metadata = json.loads(output("cargo", "metadata", *options))
    nodes = {node["id"]: node for node in metadata["resolve"]["nodes"]}
    reached = list(metadata["workspace_members"])
    for package in reached:
        for edge in nodes[package]["deps"]:
            if edge["pkg"] not in reached and any(not it["kind"] for it in edge["dep_kinds"]):
                reached.append(edge["pkg"])
    return [it for it in metadata["packages"] if it["id"] in reached and it["source"]]


def third_party_licences(target: str) -> str:
    """Each crate with its licence and source, and then each licence text once."""
    entries = []
    texts: dict[str, list[str]] = {}
    for crate in linked_crates(target):
        name = f"{crate['name']} {crate['version']}"
        details = [crate["license"], crate["repository"], *crate["authors"]]
        entries.append(f"{name}: {', '.join(filter(None, details))}")
        for file in sorted(Path(crate["manifest_path"]).parent.iterdir()):
            if file.is_file() and file.name.upper().startswith(LICENCE_FILES):
                texts.setdefault(file.read_text("utf-8", "replace"), []).append(name)
    sections = [f"==== {', '.join(names)} ====\n\n{text}" for text, names in texts.items()]
    return "\n\n".join(["elpin is built from these crates.", "\n".join(entries), *sections])


def stage(arguments: list[str]) -> None:
    """Takes from maturin's arguments those that say what cargo builds."""
    parser = argparse.ArgumentParser(allow_abbrev=False)
    parser.add_argument("--profile", default="release")
    parser.add_argument("--target")
    parser.add_argument("--config", action="append", default=[])
    parser.add_argument("--features", action="append", default=[])
    options, _ = parser.parse_known_args(arguments)
    cargo = [f"--profile={options.profile}", *(f"--config={it}" for it in options.config)]
    cargo += [f"--features={it}" for it in options.features]
    command = build_command(cargo + ([f"--target={options.target}"] if options.target else []))
    target = options.target or output("rustc", "--print=host-tuple").strip()

    scripts, documents = emptied(DATA) / "scripts", DATA / "data" / "share" / "doc" / "elpin"
    scripts.mkdir()
    documents.mkdir(parents=True)
    shutil.copy(command, scripts)
    (documents / "THIRD-PARTY.txt").write_text(third_party_licences(target), "utf-8")


def emptied(folder: Path) -> Path:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    return folder


def maturin() -> Any:
    """Imported late, since staging does not need it. Like maturin, it fetches Rust if it must."""
    if not shutil.which("cargo") and not os.environ.get("MATURIN_NO_INSTALL_RUST"):
        os.environ.update(importlib.import_module("puccinialin").setup_rust())
    return importlib.import_module("maturin")


def get_requires_for_build_wheel(config_settings: Config = None) -> Any:
    return importlib.import_module("maturin").get_requires_for_build_wheel(config_settings)


get_requires_for_build_editable = get_requires_for_build_sdist = get_requires_for_build_wheel


def build_wheel(
    wheel_directory: str, config_settings: Config = None, metadata_directory: str | None = None
) -> Any:
    stage(maturin().get_maturin_pep517_args(config_settings))
    return maturin().build_wheel(wheel_directory, config_settings, metadata_directory)


def build_editable(
    wheel_directory: str, config_settings: Config = None, metadata_directory: str | None = None
) -> Any:
    stage(maturin().get_maturin_pep517_args(config_settings))
    return maturin().build_editable(wheel_directory, config_settings, metadata_directory)


def build_sdist(sdist_directory: str, config_settings: Config = None) -> Any:
    emptied(DATA)
    return maturin().build_sdist(sdist_directory, config_settings)


if __name__ == "__main__":
    stage(sys.argv[1:])
