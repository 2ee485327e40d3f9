"""Runs one command under limits, and measures it."""

import os
import re
import resource
import signal
import time
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from bench import BenchError

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Run:
    command: Command
    exit_status: int
    timed_out: bool
    wall_ms: float
    peak_mb: float
    """Never below this script's own size, which a child inherits as its first peak."""
    output: Path
    errors: str

    def failure(self) -> str:
        ending = "ran out of time" if self.timed_out else f"ended with status {self.exit_status}"
        last_words = " ".join(line.strip() for line in self.errors.splitlines()[-3:])
        return f"{Path(self.command[0]).name} {ending}. {last_words[:300]}".strip()

    def expect(self, statuses: Collection[int] = (0,)) -> "Run":
        if self.timed_out or self.exit_status not in statuses:
            raise BenchError(self.failure())
        return self

    def figure(self, name: str) -> float:
        """The sum of the `name TAB number` lines on standard error."""
        numbers = re.findall(rf"^{name}\t([\d.]+)$", self.errors, re.MULTILINE)
        if not numbers:
            raise BenchError(f"{Path(self.command[0]).name} did not report {name}")
        return sum(map(float, numbers))


def run(
    command: Command,
    output: Path,
    seconds: float,
    *,
    stdin: Path | None = None,
    memory: int | None = None,
) -> Run:
    """Kills the command after `seconds`, and limits its address space to `memory` bytes.

    Some commands take a millisecond, so this avoids `subprocess`, which polls to enforce a time
    limit, and writes to files, so that nothing is read while the clock runs.
    """
    arguments = [str(argument) for argument in command]
    environment = dict(os.environ)
    errors = output.with_suffix(".stderr")
    pid = 0
    timed_out = False

    def kill() -> None:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(pid, signal.SIGKILL)

    def expire(*_: object) -> None:
        nonlocal timed_out
        timed_out = True
        kill()

    # Reusing a file by truncation makes some file systems flush it when it is closed.
    output.unlink(missing_ok=True)
    errors.unlink(missing_ok=True)
    with (
        open(stdin or os.devnull, "rb") as source,
        output.open("wb") as out,
        errors.open("wb") as err,
    ):
        streams = [
            (os.POSIX_SPAWN_DUP2, file.fileno(), number)
            for number, file in enumerate((source, out, err))
        ]
        started = time.perf_counter()
        try:
            pid = os.posix_spawnp(
                arguments[0], arguments, environment, file_actions=streams, setpgroup=0
            )
        except OSError as error:
            raise BenchError(f"cannot run {arguments[0]}: {error.strerror}") from error
        previous_handler = signal.signal(signal.SIGALRM, expire)
        try:
            signal.setitimer(signal.ITIMER_REAL, seconds)
            if memory is not None:
                with suppress(ProcessLookupError):
                    resource.prlimit(pid, resource.RLIMIT_AS, (memory, memory))
            # Not reaped yet, so the process id cannot be reused before the kill below.
            os.waitid(os.P_PID, pid, os.WEXITED | os.WNOWAIT)
            wall_ms = (time.perf_counter() - started) * 1000
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)
            signal.signal(signal.SIGALRM, previous_handler)
            kill()
            _, status, usage = os.wait4(pid, 0)
    return Run(
        command=command,
        exit_status=os.waitstatus_to_exitcode(status),
        timed_out=timed_out,
        wall_ms=wall_ms,
        peak_mb=usage.ru_maxrss * 1024 / 1e6,
        output=output,
        errors=errors.read_text(errors="replace"),
    )
