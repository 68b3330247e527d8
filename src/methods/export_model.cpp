#include "formulations/export.hpp"
#include "methods/registry.hpp"
#include "treecast/error.hpp"
#include "treecast/export.hpp"

namespace treecast {

mip::Model export_model(const Problem& problem, const Options& options) {
  validate(problem);
  const Method& method = find_method_to_export(options.method, problem);
  if (method.model == nullptr) {
    throw InputError(
        "the method '" + options.method +
        "' has no fixed model to export; 'chain-flow' is compact, and fits every problem");
  }
  const Switches on = Config({.threads = 1, .switches = options.switches}).switches;
  return formulations::write_out(Instance(problem), method.model, on,
                                 method.uses_windows && on.time_windows);
}

}  // namespace treecast
