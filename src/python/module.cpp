#include "python/bindings.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
PYBIND11_MODULE(_core, module) {
  using namespace treecast;
  module.doc() = "The solver. Use the package treecast, and not this module.";
  module.def("version", version);
  pybind11::register_exception<InputError>(module, "InputError", PyExc_ValueError);
  python::bind_networks(module);
  python::bind_solves(module);
  python::bind_engine(module);
}
