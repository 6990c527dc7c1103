#include <vtkPython.h> // Python's header has to come first.

#include "python_call.hpp"

#include <vtkPythonInterpreter.h>

#include <memory>

namespace motwave {
namespace {

using Object = std::unique_ptr<PyObject, void (*)(PyObject *)>;

Object own(PyObject *object) {
    return {object, Py_DecRef};
}

std::string take_exception() {
    PyObject *type = nullptr;
    PyObject *value = nullptr;
    PyObject *traceback = nullptr;
    PyErr_Fetch(&type, &value, &traceback);
    PyErr_NormalizeException(&type, &value, &traceback);
    const Object owners[] = {own(type), own(value), own(traceback)};
    const Object text = own(PyObject_Str(value));
    const char *message = text ? PyUnicode_AsUTF8(text.get()) : nullptr;
    PyErr_Clear();
    return message != nullptr && message[0] != '\0' ? message : PyExceptionClass_Name(type);
}

bool call(const std::string &module_name, const std::string &function_name, const std::vector<std::string> &texts) {
    // Python finds the modules of plugins only after this import.
    if (!own(PyImport_ImportModule("paraview.simple"))) {
        return false;
    }
    const Object module = own(PyImport_ImportModule(module_name.c_str()));
    const Object function = own(module ? PyObject_GetAttrString(module.get(), function_name.c_str()) : nullptr);
    if (!function) {
        return false;
    }
    const Object arguments = own(PyTuple_New(static_cast<Py_ssize_t>(texts.size())));
    for (size_t i = 0; i < texts.size(); i++) {
        PyTuple_SetItem(arguments.get(), static_cast<Py_ssize_t>(i), PyUnicode_FromString(texts[i].c_str()));
    }
    return own(PyObject_CallObject(function.get(), arguments.get())) != nullptr;
}

} // namespace

std::optional<std::string> call_python(const std::string &function, const std::vector<std::string> &arguments) {
    vtkPythonInterpreter::Initialize();
    const vtkPythonScopeGilEnsurer lock;
    const size_t dot = function.rfind('.');
    if (call(function.substr(0, dot), function.substr(dot + 1), arguments)) {
        return std::nullopt;
    }
    return take_exception();
}

} // namespace motwave
