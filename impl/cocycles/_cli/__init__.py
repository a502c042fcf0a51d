"""The command line: it parses, calls and prints. Each command imports what it needs when it runs."""

import atexit
import gc
import io
import os
import re
import signal
import sys
from contextlib import suppress
from types import FrameType
from typing import Any

import typer

from .._support.errors import CocyclesError
from . import auditing, checking, computing, formulas, proving, topology
from .plain_text import tolerant
from .terminal import refuse, release_notes

app = typer.Typer(
    help="A reference for Steenrod's cup-n products and squares.",
    epilog="Exit status: 0 done or holds, 1 a check failed, 2 bad input or usage.",
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,  # Rich would double the start-up time
    no_args_is_help=True,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
for command in (
    checking.verify, computing.cup, computing.sq, computing.surjection, computing.power,
    topology.cohomology, topology.induced, topology.spaces, formulas.formula, formulas.count,
    checking.errata, proving.prove, proving.solve, auditing.audit, auditing.vectors,
):  # fmt: skip
    # An identity may start with a minus sign.
    is_algebra = command in (proving.prove, proving.solve)
    app.command(context_settings={"ignore_unknown_options": is_algebra})(command)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"cocycles {version('cocycles')}")
        raise typer.Exit


@app.callback()
def _options(
    _: bool = typer.Option(False, "--version", callback=_print_version, help="Show the version."),
) -> None:
    pass


def _terminate(number: int, frame: FrameType | None) -> None:
    sys.exit(128 + number)  # unwinding ends any child processes


def _run() -> None:
    # Typer loads pydantic to convert any option, which would double the time that `count` takes.
    if re.fullmatch(r"count( --json| -[pqni] [0-9]+)*", line := " ".join(sys.argv[1:])):
        numbers = {name: int(value) for name, value in re.findall(r"-([pqni]) ([0-9]+)", line)}
        formulas.count(**numbers, as_json="--json" in line)
        sys.exit(0)
    # A class such as -x2_1 is no option.
    words = [f" {x}" if re.match(r"-[0-9/* ]*x[0-9]+_[0-9]", x) else x for x in sys.argv[1:]]
    app(sys.argv[1:] if "audit" in words[:1] else words, prog_name="cocycles")


def _prepare() -> None:
    sys.set_int_max_str_digits(0)
    atexit.register(gc.freeze)  # or Python searches every module for cycles on its way out
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its threads slow the start, and gain us little
    sys.stdout, sys.stderr = tolerant(sys.stdout), tolerant(sys.stderr or io.StringIO())
    for name in {"SIGTERM", "SIGHUP"} & set(dir(signal)):
        if signal.getsignal(getattr(signal, name)) == signal.SIG_DFL:
            signal.signal(getattr(signal, name), _terminate)


def _exit_status() -> Any:
    if sys.stdout is None:
        raise CocyclesError("standard output is closed")
    try:
        _run()
    except SystemExit as ending:
        if isinstance(ending.__context__, BrokenPipeError):
            raise ending.__context__ from None  # Typer would exit with 1, which means a failed check
        sys.stdout.flush()  # a full disk shows here
        release_notes()
        return ending.code


def main() -> None:
    _prepare()
    try:
        sys.exit(_exit_status())
    except KeyboardInterrupt:
        sys.exit(130)
    except (CocyclesError, MemoryError) as error:
        cause = str(error) if isinstance(error, CocyclesError) else "out of memory"
    except OSError as error:
        sys.stdout = None  # or Python would try to write the rest again as it exits
        if isinstance(error, BrokenPipeError):
            sys.exit(141)  # the reader has had enough; this is the status that a shell gives for that
        cause = f"{error.filename or 'cannot write the output'}: {error.strerror or error}"
    with suppress(OSError):
        refuse(cause)
    sys.exit(2)
