"""Reads the table of settings from a built libmotwave, through its public API."""
import itertools
from ctypes import CDLL, byref, c_bool, c_char_p, c_double, c_int, c_size_t, c_void_p
from dataclasses import dataclass, field
from typing import Any

KINDS = ("number", "integer", "choice", "vector", "list", "points", "text", "switch")  # as mw_setting_kind


@dataclass
class Setting:
    kind: str
    name: str = ""
    label: str = ""
    help: str = ""
    unit: str = ""
    default: str | None = None
    lowest: float = -float("inf")
    highest: float = float("inf")
    choices: list[str] = field(default_factory=list)
    applies_to: dict[str, list[str]] = field(default_factory=dict)  # its sources and waveforms, unless it has all


def read_settings(library_path: str) -> dict[str, Setting]:
    library = CDLL(library_path)

    def call(function: str, returns: Any, *arguments: Any) -> Any:
        symbol = library["mw_" + function]
        symbol.restype = returns
        result = symbol(*(argument.encode() if isinstance(argument, str) else argument for argument in arguments))
        return result.decode() if isinstance(result, bytes) else result

    table: dict[str, Setting] = {}
    while handle := c_void_p(call("setting_at", c_void_p, c_size_t(len(table)))):
        texts = {key: call(f"setting_{key}", c_char_p, handle) for key in ("name", "label", "help", "unit", "default")}
        limits = {key: call(f"setting_{key}", c_double, handle) for key in ("lowest", "highest")}
        setting = table[texts["name"]] = Setting(KINDS[call("setting_kind_of", c_int, handle)], **texts, **limits)
        while word := call("setting_choice", c_char_p, handle, c_size_t(len(setting.choices))):
            setting.choices.append(word)

    values = c_void_p()
    if call("settings_create", c_int, byref(values), None) != 0:
        raise MemoryError
    pairs = set()
    for chosen in itertools.product(table["source"].choices, table["waveform"].choices):
        for chooser, word in zip(("source", "waveform"), chosen):
            call("settings_set", c_int, values, chooser, word, None)
        pairs |= {(name, word) for name in table for word in chosen if call("settings_applies", c_bool, values, name)}
    call("settings_destroy", None, values)
    for setting, chooser in itertools.product(table.values(), ("source", "waveform")):
        words = [word for word in table[chooser].choices if (setting.name, word) in pairs]
        if words != table[chooser].choices:
            setting.applies_to[chooser] = words
    return table
