#include "run/config.hpp"

#include <algorithm>

#include "util/cores.hpp"

namespace treecast {

Config::Config(const Options& options, std::span<const RetiredName> retired)
    : threads(thread_count(options.threads)),
      seed(options.seed),
      relax(options.relax),
      node_order(options.node_order) {
  const auto skip_if_retired = [&](const std::string& what, const std::string& name) {
    const auto found = std::ranges::find(retired, name, &RetiredName::name);
    if (found == retired.end()) return false;
    warnings_.push_back("the " + what + " '" + name +
                        "' is retired and has no effect: " + found->advice);
    return true;
  };
  for (const auto& [name, on] : options.switches) {
    if (!skip_if_retired("switch", name)) switches.set(name, on);
  }
  for (int kind = 0; kind < size_of(kProblemKindNames); ++kind)
    by_kind_.emplace_back(static_cast<ProblemKind>(kind));
  for (const auto& [name, value] : options.parameters) {
    if (skip_if_retired("parameter", name)) continue;
    for (Parameters& values : by_kind_) values.set(name, value);
  }
}

const Parameters& Config::parameters(const Network& network) const {
  using enum ProblemKind;
  if (network.wireless()) return parameters(network.timed() ? wireless_limit : wireless);
  return parameters(network.timed() ? wired_limit : wired);
}

}  // namespace treecast
