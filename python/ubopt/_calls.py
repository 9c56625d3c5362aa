"""Calls into the library that call back: Ctrl-C, exceptions, progress and warnings."""
from __future__ import annotations

import importlib
import math
import re
import sys
import threading
import time
import warnings
from collections.abc import Callable
from types import FrameType
from typing import Any, TypeVar

from . import _structs as c
from ._library import decode

T = TypeVar("T")

TICK_SECONDS = 0.1
QUIET_SECONDS = 1.5  # a run shorter than this shows no progress
# A note that lists inputs with no quoted heading, and no unused column, is not worth a warning.
ONLY_OWN_NAMES = re.compile(r": took \w+(, \w+)*$")


class InputWarning(UserWarning):
    """Tells how a file or table was read, or what may be wrong with it."""


def warn(message: str) -> None:
    """Points the warning at the first line outside this package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame and (frame.f_globals.get("__package__") or "").partition(".")[0] == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, InputWarning, stacklevel=level)


def extra(module: str, purpose: str) -> Any:
    """Imports an optional dependency."""
    package = module.partition(".")[0]
    try:
        return importlib.import_module(module)
    except ModuleNotFoundError as error:
        if (error.name or "").partition(".")[0] != package:
            raise
        raise ModuleNotFoundError(f"{purpose} needs {package}, which is not installed: "
                                  f"pip install {package}", name=package) from None


class Supervisor:
    """Runs a call on a thread of its own, and raises in the caller what its callbacks raised.

    Python handles signals on the main thread alone. Were the callbacks made there, Ctrl-C could
    arrive on the way into one, where ctypes would discard it and hand the library an undefined
    answer. Callbacks give up as soon as they find that `error` is set.
    """

    def __init__(self) -> None:
        self.error: BaseException | None = None

    def fail(self, error: BaseException) -> None:
        if self.error is None:
            self.error = error

    def run(self, call: Callable[[], T], tick: Callable[[], None] = lambda: None) -> T:
        results: list[T] = []
        finished = threading.Event()

        def work() -> None:
            try:
                results.append(call())
            except BaseException as error:
                self.fail(error)
            finished.set()

        self.error = None
        thread = threading.Thread(target=work, name="ubopt", daemon=True)
        try:
            thread.start()
            while not finished.wait(TICK_SECONDS):
                tick()
        except BaseException as error:
            self.fail(error)
            # A second Ctrl-C ends this wait. That is safe, since `call` holds all that it uses.
            if thread.is_alive():
                finished.wait()
            raise
        if self.error is not None:
            raise self.error
        return results[0]


class Remarks:
    """Collects the library's notes and warnings, to be raised on the caller's thread."""

    def __init__(self) -> None:
        lines: list[str] = []
        self.lines = lines
        self.listener = c.Listener(lambda data, warning, line: lines.append(decode(line)))

    def issue(self) -> None:
        while self.lines:
            line = self.lines.pop(0)
            if not ONLY_OWN_NAMES.search(line):
                warn(line)


def is_interactive() -> bool:
    return "ipykernel" in sys.modules or bool(sys.stderr and sys.stderr.isatty())


class Progress:
    """One line on standard error, which is rewritten as a long run goes on and then cleared."""

    def __init__(self, supervisor: Supervisor, wanted: bool | None):
        self.supervisor, self.wanted = supervisor, wanted
        self.start = time.monotonic()
        self.latest = self.shown = ""

    def watch(self, data: None, pointer: Any) -> bool:
        now = pointer.contents
        if now.total > 1:
            self.latest = f"{now.done} of {now.total} cases ({100 * now.done // now.total} %)"
        elif now.bounds and math.isfinite(now.bounds.contents.gap):
            b = now.bounds.contents
            self.latest = f"about {b.lower:.5g} to {b.upper:.5g}, with {b.triangles} triangles"
        return self.supervisor.error is None

    def tick(self) -> None:
        seconds = time.monotonic() - self.start
        if seconds > QUIET_SECONDS and (is_interactive() if self.wanted is None else self.wanted):
            self.show(f"ubopt: {self.latest or 'solving'}, {seconds:.0f} s")

    def show(self, line: str) -> None:
        # The line is recorded first, so that it is cleared even if Ctrl-C comes as it is printed.
        before, self.shown = self.shown, line
        if line != before:
            print("\r" + line.ljust(len(before)), end="" if line else "\r", file=sys.stderr,
                  flush=True)
