"""What the commands share: types of arguments, and the way they end."""

import argparse
import math
import os
import re
import shutil
import sys
from collections.abc import Callable
from pathlib import Path
from typing import NoReturn

from bench import BenchError


def seconds(text: str) -> float:
    value = float(text)
    if not (math.isfinite(value) and value > 0):
        raise argparse.ArgumentTypeError(f"{text} is not a positive number of seconds")
    return value


def count(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text} is not a positive number")
    return int(text)


def megabytes(text: str) -> int:
    size = re.fullmatch(r"([1-9]\d*)([MG])B?", text.upper())
    if not size:
        raise argparse.ArgumentTypeError(f"{text} is not a size such as 500M or 8G")
    return int(size[1]) * (1024 if size[2] == "G" else 1)


def executable(text: str) -> Path:
    found = shutil.which(text) or shutil.which(os.path.abspath(text))
    if not found:
        raise argparse.ArgumentTypeError(f"{text} is not an executable file")
    return Path(found).absolute()


def file(text: str) -> Path:
    if not Path(text).is_file():
        raise argparse.ArgumentTypeError(f"{text} is not a file")
    return Path(text).absolute()


def progress(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def exit_with(main: Callable[[], int]) -> NoReturn:
    try:
        sys.exit(main())
    except (BenchError, OSError) as error:
        progress(f"error: {error}")
        sys.exit(2)
    except KeyboardInterrupt:
        progress("interrupted")
        sys.exit(130)
