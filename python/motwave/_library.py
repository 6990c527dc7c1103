"""Calls into the C library, whose declarations the build copies from its headers. The GIL is free during each."""
import ctypes
import functools
import json
import os
import re
import weakref
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from motwave import errors

Floats = NDArray[np.float64]
Integers = NDArray[np.intc]

PACKAGE = Path(__file__).resolve().parent
TYPES = {"void": None, "bool": ctypes.c_bool, "double": ctypes.c_double, "size_t": ctypes.c_size_t,
         "char*": ctypes.c_char_p}
EXCEPTIONS: dict[str, type[BaseException]] = {
    "MW_BAD_INPUT": errors.BadInput, "MW_TOO_LARGE": errors.TooLarge, "MW_CANCELLED": KeyboardInterrupt,
    "MW_NO_SOLUTION": errors.NoSolution, "MW_SYSTEM_FAILURE": errors.SystemFailure,
    "MW_NOT_CONVERGED": errors.NotConverged, "MW_UNSTABLE": errors.Unstable, "MW_INACCURATE": errors.Inaccurate}


class Failure(ctypes.Structure):
    """An mw_error."""
    _fields_ = [("status", ctypes.c_int), ("message", ctypes.c_char * 1024)]


@functools.cache
def declarations() -> Any:
    return json.loads((PACKAGE / "declarations.json").read_text())


def constant(name: str) -> int:
    return int(declarations()["constants"][name])


@functools.cache
def library() -> ctypes.CDLL:
    paths = [PACKAGE / path for path in declarations()["libraries"]]
    return ctypes.CDLL(str(next((path for path in paths if path.exists()), paths[0])))


def type_of(kind: str) -> Any:
    is_pointer = kind.endswith("*") or kind in declarations()["callbacks"]
    return TYPES.get(kind, ctypes.c_void_p if is_pointer else ctypes.c_int)


@functools.cache
def routine(name: str) -> Any:
    result, parameters = declarations()["functions"][name]
    function = library()[name]
    function.restype, function.argtypes = type_of(result), [type_of(kind) for kind in parameters]
    return function


def in_python_words(message: str) -> str:
    """Turns the library's marker `time-order=2` into time_order=2."""
    def keyword(marker: re.Match[str]) -> str:
        name, value = marker[1].replace("-", "_"), marker[2]
        if value is None:
            return name
        return f"{name}={value}" if re.fullmatch(r"-?[\d.]+(e[-+]?\d+)?", value) else f"{name}={value!r}"
    return re.sub(r"`([\w-]+)(?:=([^`]*))?`", keyword, message)


def to_c(value: Any) -> Any:
    if isinstance(value, (str, os.PathLike)):
        encoded = os.fsencode(value)
        if b"\0" in encoded:
            raise errors.BadInput(f"{value!r} holds a null character.")
        return encoded
    return value.ctypes.data if isinstance(value, np.ndarray) else value


def call(name: str, *arguments: Any) -> Any:
    """Calls mw_NAME. If that gives a status, its `error` is added here, and a failure is raised."""
    function, converted = routine(f"mw_{name}"), [to_c(argument) for argument in arguments]
    if declarations()["functions"][f"mw_{name}"][0] != "mw_status":
        result = function(*converted)
        return os.fsdecode(result) if isinstance(result, bytes) else result
    failure = Failure()
    if status := function(*converted, ctypes.byref(failure)):
        kind = next((kind for word, kind in EXCEPTIONS.items() if constant(word) == status), errors.Error)
        raise kind(in_python_words(failure.message.decode(errors="replace")))
    return None


class Handle:
    """A pointer of the library's. It is destroyed with this object, unless it is borrowed from an `owner`."""

    def __init__(self, kind: str, pointer: int | None, owner: "Handle | None" = None) -> None:
        self.kind, self.owner, self._as_parameter_ = kind, owner, ctypes.c_void_p(pointer)
        if owner is None:
            self.close = weakref.finalize(self, routine(f"mw_{kind}_destroy"), pointer)
            self.close.atexit = False  # By then another thread may still be using it.

    def __call__(self, name: str, *arguments: Any) -> Any:
        """Calls mw_KIND_NAME with this handle first."""
        return call(f"{self.kind}_{name}", self, *arguments)

    def __reduce__(self) -> Any:
        raise TypeError("This object lives in the C library, and cannot be pickled. Save it, or take its arrays.")

    def borrow(self, name: str, kind: str, *arguments: Any) -> "Handle":
        return Handle(kind, self(name, *arguments), self)

    def sentences(self, name: str) -> list[str]:
        return [in_python_words(self(name, index)) for index in range(self(f"{name}_count"))]


def make(kind: str, name: str, *arguments: Any) -> Handle:
    """Calls a function whose last argument before `error` gets a new handle."""
    pointer = ctypes.c_void_p()
    call(name, *arguments, ctypes.byref(pointer))
    return Handle(kind, pointer.value)


def until_null(name: str, *arguments: Any) -> Iterator[Any]:
    index = 0
    while (item := call(name, *arguments, index)) is not None:
        yield item
        index += 1


def floats(values: ArrayLike) -> Floats:
    if np.iscomplexobj(values):
        raise errors.BadInput("Real numbers are needed here, and these are complex.")
    return np.array(values, dtype=np.float64, order="C")


def copied(pointer: int | None, kind: Any, *shape: int) -> Any:
    """An array of the library's, as one of NumPy's own."""
    if pointer is None or 0 in shape:
        return np.zeros(shape, kind)
    return np.ctypeslib.as_array(ctypes.cast(pointer, ctypes.POINTER(kind)), shape).copy()


def with_unit(value: float, unit: str) -> str:
    """Such as "15 MHz"."""
    power = int(np.clip(np.log10(abs(value) or 1) // 3, -4, 4))
    return f"{value / 1000.0**power:.4g} {'pnµm kMGT'[power + 4].strip()}{unit}"


def texts(words: list[str]) -> Any:
    return (ctypes.c_char_p * len(words))(*map(to_c, words))
