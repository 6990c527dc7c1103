#include "python_path.hpp"

#include <dlfcn.h>
#include <vtkPythonInterpreter.h>

#include <filesystem>

void motwave_extend_python_path() {
    Dl_info library{};
    if (dladdr(reinterpret_cast<void *>(&motwave_extend_python_path), &library) == 0) {
        return;
    }
    std::error_code failure;
    const std::filesystem::path plugin = std::filesystem::canonical(library.dli_fname, failure);
    if (!failure) {
        vtkPythonInterpreter::PrependPythonPath((plugin.parent_path() / "python").c_str());
    }
}
