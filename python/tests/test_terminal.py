"""What the installed command makes of a terminal, on a real pseudo-terminal."""

import contextlib
import fcntl
import os
import pty
import re
import struct
import subprocess
import termios
import tty

CHECK = ["elpin", "check", "ontologies/heart-broken.ofn"]
COLUMNS = 50
COLOUR, LINK = re.compile(r"\x1b\[[\d;]*m"), re.compile(r"\x1b]8;;(.*?)\x1b\\")


def on_a_terminal(*options: str, piped: bool = False, **variables: str) -> str:
    """With `piped`, only standard input is the terminal, as in `elpin check | less`."""
    screen, device = pty.openpty()
    tty.setraw(device)
    fcntl.ioctl(device, termios.TIOCSWINSZ, struct.pack("HHHH", 24, COLUMNS, 0, 0))
    environment = {"PATH": os.environ["PATH"], "TERM": "xterm"} | variables
    out = subprocess.PIPE if piped else device
    with subprocess.Popen([*CHECK, *options], stdin=device, stdout=out, env=environment) as process:
        os.close(device)
        shown = process.stdout.read() if process.stdout else b""
        # Linux tells of the other end's closing with an error.
        with contextlib.suppress(OSError):
            while chunk := os.read(screen, 4096):
                shown += chunk
    os.close(screen)
    assert process.returncode == 1
    return shown.decode()


def widest(text: str) -> int:
    return max(map(len, text.splitlines()))


def test_a_terminal_gets_colour_links_and_its_width() -> None:
    shown, piped = on_a_terminal(), on_a_terminal(piped=True)
    assert COLOUR.search(shown) and "\x1b" not in piped
    assert f"file://{os.path.abspath(CHECK[-1])}#35" in LINK.findall(shown)
    bare = LINK.sub("", COLOUR.sub("", shown))
    assert widest(bare) <= COLUMNS < widest(piped)
    assert bare.split() == piped.split()


def test_colour_can_be_refused_and_the_option_has_the_last_word() -> None:
    plain = on_a_terminal("--color=never")
    assert "\x1b" not in plain and widest(plain) <= COLUMNS
    assert on_a_terminal(NO_COLOR="1") == on_a_terminal(TERM="dumb") == plain
    assert on_a_terminal(NO_COLOR="") == on_a_terminal("--color=always", NO_COLOR="1") != plain
