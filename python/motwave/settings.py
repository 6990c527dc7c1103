"""Options by name. They are the library's own table, so each new setting is here too."""
import ctypes
import functools
import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from motwave._library import Handle, call, constant, copied, floats, in_python_words, make, until_null
from motwave.errors import BadInput


@dataclass(frozen=True)
class Option:
    """One keyword argument. A number is in `unit`, and `default` is None where the value is picked or empty."""
    name: str
    heading: str
    help: str
    unit: str
    default: str | None
    choices: tuple[str, ...]
    _pointer: int = field(repr=False)

    def _is(self, kind: str) -> bool:
        return bool(call("setting_kind_of", self._pointer) == constant(f"MW_SETTING_{kind}"))

    def _is_for(self, *stages: str) -> bool:
        return any(call("setting_stage", self._pointer) == constant(f"MW_STAGE_{stage}") for stage in stages)


@functools.cache
def options() -> dict[str, Option]:
    """Every option, by its keyword."""
    listed = (Option(call("setting_name", pointer).replace("-", "_"), call("setting_heading", pointer),
                     in_python_words(call("setting_help", pointer)), call("setting_unit", pointer),
                     call("setting_default", pointer), tuple(until_null("setting_choice", pointer)), pointer)
              for pointer in until_null("setting_at"))
    return {option.name: option for option in listed}


def for_stages(*stages: str) -> Callable[[Option], bool]:
    return lambda option: option._is_for(*stages, "NONE")


def assign(settings: Handle, option: Option, value: Any) -> None:
    name = option.name.replace("_", "-")
    if isinstance(value, (str, os.PathLike)):
        settings("set", name, value)
    elif option.name == "samples":
        pairs = floats(value)
        if pairs.ndim != 2 or len(pairs) != 2:
            raise BadInput("samples must be the path of a file, or the pair (times, values).")
        settings("set_samples", pairs.shape[1], pairs[0], pairs[1])
    elif option._is("TEXT") or np.asarray(value).dtype.kind in "US":
        for words in np.atleast_1d(value) if option._is("POINTS") else [np.atleast_1d(value)]:
            settings("set", name, ",".join(map(str, np.atleast_1d(words))))
    else:
        numbers = floats(value)
        if option._is("POINTS") and numbers.size > 0 and numbers.shape[-1:] != (3,):
            raise BadInput(f"{option.name} needs x, y and z along its last axis, and has the shape {numbers.shape}.")
        settings("set_numbers", name, numbers.size, numbers)


def settings_of(given: Mapping[str, Any], caller: str, takes: Callable[[Option], bool]) -> Handle:
    """None stands for an option that is not given."""
    settings = make("settings", "settings_create")
    for keyword, value in given.items():
        if keyword not in options():
            settings("reset", keyword.replace("_", "-"))  # Its refusal suggests a spelling.
        option = options()[keyword.replace("-", "_")]
        if not takes(option):
            raise BadInput(f"{keyword} does not apply to {caller}.")
        if value is not None:
            try:
                assign(settings, option, value)
            except BadInput:
                raise
            except (TypeError, ValueError):
                raise BadInput(f"{keyword} cannot be {value!r}.") from None
    return settings


def value_of(settings: Handle, keyword: str) -> Any:
    """A word, a number, an array, or None."""
    option, name, count = options()[keyword], keyword.replace("_", "-"), ctypes.c_size_t()
    if (text := settings("text", name)) is not None:
        return text
    pointer = settings("numbers", name, ctypes.byref(count))
    numbers = copied(pointer, ctypes.c_double, count.value)
    if option._is("POINTS"):
        return numbers.reshape(-1, 3)
    if option._is("LIST") or count.value != 1:
        return numbers if option._is("LIST") or count.value > 0 else None
    return (bool if option._is("SWITCH") else int if option._is("INTEGER") else float)(numbers[0])


def values_of(settings: Handle) -> dict[str, Any]:
    return {keyword: value for keyword in options() if (value := value_of(settings, keyword)) is not None}
