"""Every public function, with each pointer NULL, each number NaN and each index huge in turn. The others are valid."""
import ctypes
import math
import os
import re
from pathlib import Path

import pytest

from public_headers import FUNCTIONS, ROOT

# Each call is made in a forked process, where the threads of a library would be missing.
os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
LIBRARY = ctypes.CDLL(str(Path(os.environ["MOTWAVE_BUILD"]) / "lib/libmotwave-io.so"))
BY_NAME = {function.name: function for function in FUNCTIONS}
OK, BAD_INPUT, UNEXPLAINED = 0, 1, 99

TETRAHEDRON = [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1], [0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3]
SETTINGS = {"dt": "4ns", "width": "60m", "rcs": "5MHz", "phasor": "5MHz", "probe": "0,0,1", "theta": "0", "phi": "0"}
INDICES = {"array", "probe", "frequency", "angle", "observer", "sample", "index", "number", "label", "row", "column"}
ALWAYS_OPTIONAL = {"error", "progress", "context"}
# The calls that succeed with NULL or NaN, as their comments say.
OPTIONAL = {
    "settings": "mw_settings_copy mw_surface_read mw_surface_adapt mw_solve mw_plan_create mw_plan_create_on_ranks "
                "mw_spectrum_create mw_condition_numbers mw_results_begin_spectrum mw_results_write_mesh "
                "mw_results_begin_conditions",
    "name": "mw_surface_create mw_surface_builder_create",
    "ranks": "mw_plan_create_on_ranks mw_monostatic_create_on_ranks",
    "at_triangles": "mw_fields_array", "at_vertices": "mw_fields_array",
    "incident": "mw_near_field_evaluate", "scattered": "mw_near_field_evaluate", "total": "mw_near_field_evaluate",
    "conditions": "mw_condition_numbers",
    "wanted": "mw_settings_for_outputs",
    "table": "mw_table_add_conditions",
    "formulation": "mw_condition_settings",
    "check": "mw_forecast_solve mw_forecast_monostatic",
    "folder": "mw_forecast_require_room",
}


class Error(ctypes.Structure):
    _fields_ = [("status", ctypes.c_int), ("message", ctypes.c_char * 1024)]


class Message(ctypes.Structure):
    _fields_ = [("text", ctypes.c_char * 4096)]


def array(kind, values):
    return (kind * len(values))(*values)


class Caller:
    """Calls functions by name, and fills in each argument that is not given with a valid one."""

    def __init__(self, folder):
        self.folder, self.handles, self.error = folder, {}, Error()

    def value(self, name, kind):
        if name == "error":
            return ctypes.byref(self.error)
        if kind == "char*":
            texts = {"folder": self.folder / str(os.getpid()), "path": ROOT / "tests/cli/checkpoint_format_1/body.obj",
                     "text": "1ns", "unit": "s", "formulation": "efie"}
            return str(texts.get(name, "dt")).encode()
        if kind == "char**" and name != "text":
            return array(ctypes.c_char_p, [b"efie"] * 4)
        if kind == "mw_surface**" and name == "surfaces":
            return array(ctypes.c_void_p, [self.handles["mw_surface*"]])
        if name in ("points", "triangles"):
            return array(ctypes.c_double, TETRAHEDRON[0]) if name == "points" else array(ctypes.c_int, TETRAHEDRON[1])
        if kind in ("double*", "int*", "bool*", "size_t*") or kind.endswith("**"):
            return array(ctypes.c_double, [1.0 * (name in ("point", "values"))] * 256)
        if kind == "double":
            return ctypes.c_double(1e6 if name == "frequency" else 1)
        if kind.endswith("*"):
            return self.handles.get(kind)
        return ctypes.c_size_t(4 if name in ("point_count", "triangle_count") else int(name in ("count", "number")))

    def call(self, function_name, **given):
        function, routine = BY_NAME[function_name], LIBRARY[function_name]
        routine.restype = {"mw_status": ctypes.c_int, "mw_message": Message,
                           "mw_quantity_text": Message}.get(function.result, ctypes.c_void_p)
        return routine(*(given[name] if name in given else self.value(name, kind)
                         for name, kind in function.parameters.items()))

    def must(self, function_name, **given):
        assert self.call(function_name, **given) == OK, self.error.message

    def make(self, function_name, **given):
        name, kind = next(item for item in BY_NAME[function_name].parameters.items() if re.match(r"mw_\w+\*\*", item[1])
                          and item[0] not in given)
        handle = ctypes.c_void_p()
        self.must(function_name, **given, **{name: ctypes.byref(handle)})
        self.handles[kind[:-1]] = handle


@pytest.fixture(scope="module")
def caller(tmp_path_factory):
    made = Caller(tmp_path_factory.mktemp("calls"))
    for name in ("surface", "surface_builder", "settings"):
        made.make(f"mw_{name}_create")
    for name, text in SETTINGS.items():
        made.must("mw_settings_set", name=name.encode(), text=text.encode())
    for name in ("basis", "plan", "system", "solution", "spectrum", "monostatic", "check", "table", "results"):
        made.make(f"mw_{name}_create")
    made.make("mw_checkpoint_open")
    made.make("mw_forecast_solve")
    made.handles["mw_setting*"] = ctypes.c_void_p(made.call("mw_setting_named"))
    made.handles["mw_settings*"] = ctypes.c_void_p(made.call("mw_plan_settings"))
    for name in ("fields", "far_field", "far_signal", "near_field", "phasors"):
        made.make(f"mw_{name}_create")
    made.make("mw_recorder_create", tables=array(ctypes.c_void_p, [made.handles["mw_table*"]]))
    for number in range(1, made.call("mw_solution_step_count") + 1):
        made.handles["mw_step*"] = ctypes.c_void_p(made.call("mw_solution_step", number=ctypes.c_size_t(number)))
        for name in ("far_field", "far_signal", "near_field", "phasors"):
            made.must(f"mw_{name}_add")
    made.must("mw_monostatic_march")
    stored = bytes(made.folder / "solution.motwave")
    made.must("mw_solution_save", path=stored)
    made.make("mw_solution_file_open", path=stored)
    return made


def bad_arguments(function):
    for name, kind in function.parameters.items():
        if kind.endswith("*") and name not in ALWAYS_OPTIONAL:
            yield name, None
        elif kind == "double":
            yield name, ctypes.c_double(math.nan)
        elif kind == "size_t" and name in INDICES:
            yield name, ctypes.c_size_t(2**62)


def outcome(caller, function, name, value):
    """The status of the call, or minus the signal that ended it."""
    child = os.fork()
    if child == 0:
        status = UNEXPLAINED
        try:
            caller.error.message = b""
            result = caller.call(function.name, **{name: value})
            if function.result != "mw_status" or result == OK:
                status = OK
            elif caller.error.message:
                status = result
        finally:
            os._exit(status)
    return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])


def test_a_bad_argument_gives_a_status_and_a_message(caller):
    wrong, count = [], 0
    for function in FUNCTIONS:
        for name, value in bad_arguments(function):
            is_optional = function.name in OPTIONAL.get(name, "").split()
            status = outcome(caller, function, name, value)
            count += 1
            if status != (OK if is_optional or function.result != "mw_status" else BAD_INPUT):
                wrong.append(f"{function.name}, {name}: {status}")
    assert count > len(FUNCTIONS) > 0
    assert not wrong, "\n".join(wrong)
