"""A job's progress, its warnings and Ctrl-C."""
import ctypes
import signal
import sys
import threading
import time
import warnings
from collections.abc import Callable
from pathlib import Path
from types import FrameType
from typing import Any

from motwave._library import PACKAGE, in_python_words
from motwave.errors import MotwaveWarning

Progress = bool | Callable[[str, float], object] | None

REPORT = ctypes.CFUNCTYPE(ctypes.c_bool, ctypes.c_void_p, ctypes.c_char_p, ctypes.c_double)
WARN = ctypes.CFUNCTYPE(None, ctypes.c_void_p, ctypes.c_char_p)
QUIET_SECONDS, LINE_WIDTH = 0.5, 50


class Callbacks(ctypes.Structure):
    """An mw_progress."""
    _fields_ = [("report", REPORT), ("warn", WARN), ("context", ctypes.c_void_p)]


def caller_level() -> int:
    """The `stacklevel` of the first frame outside this package, as seen by the function that asks."""
    frame: FrameType | None = sys._getframe(1)
    level = 1
    while frame is not None and Path(frame.f_code.co_filename).resolve().parent == PACKAGE:
        frame, level = frame.f_back, level + 1
    return level


class Job:
    """Within `with`, this stands for the `progress` of a call. It raises what its callbacks had to hold back."""

    def __init__(self, progress: Progress = None) -> None:
        if progress is None:
            progress = sys.stderr is not None and (sys.stderr.isatty() or "ipykernel" in sys.modules)
        self.show = progress if callable(progress) else self.draw if progress else None
        self.next_drawing, self.has_drawn = time.monotonic() + QUIET_SECONDS, False
        self.warnings: list[str] = []
        self.failure: BaseException | None = None
        self.catches_signal = (threading.current_thread() is threading.main_thread()
                               and signal.getsignal(signal.SIGINT) is signal.default_int_handler)

    def __enter__(self) -> "Job":
        self._as_parameter_: Any = ctypes.pointer(Callbacks(REPORT(self.report), WARN(self.warn)))
        # ctypes would swallow a KeyboardInterrupt that was raised as a callback begins.
        if self.catches_signal:
            signal.signal(signal.SIGINT, self.interrupt)
        return self

    def __exit__(self, *details: object) -> None:
        del self._as_parameter_
        if self.catches_signal:
            signal.signal(signal.SIGINT, signal.default_int_handler)
        if self.has_drawn:
            print("\r" + " " * LINE_WIDTH, end="\r", file=sys.stderr, flush=True)
        if self.failure is not None:
            raise self.failure from None
        for message in dict.fromkeys(self.warnings):
            warnings.warn(message, MotwaveWarning, stacklevel=caller_level())

    def interrupt(self, *details: object) -> None:
        self.failure = KeyboardInterrupt()

    def report(self, context: int, phase: bytes, fraction: float) -> bool:
        try:
            if self.show is not None and self.failure is None:
                self.show(phase.decode(), fraction)
        except BaseException as failure:
            self.failure = failure
        return self.failure is None

    def advance(self, phase: str, fraction: float) -> None:
        """Reports on a loop in Python."""
        if not self.report(0, phase.encode(), fraction) and self.failure is not None:
            raise self.failure

    def warn(self, context: int, message: bytes) -> None:
        self.warnings.append(in_python_words(message.decode(errors="replace")))

    def draw(self, phase: str, fraction: float) -> None:
        if time.monotonic() >= self.next_drawing:
            print(f"\r{fraction:4.0%} {phase}".ljust(LINE_WIDTH), end="", file=sys.stderr, flush=True)
            self.next_drawing, self.has_drawn = time.monotonic() + 0.1, True
