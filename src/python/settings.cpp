#include "python/bindings.hpp"

namespace treecast::python {
namespace {

template <class Value>
void take(const py::dict& keywords, const char* name, Value& target) {
  if (keywords.contains(name)) target = keywords[name].cast<Value>();
}

/// The package passes a choice as the value that stands for it.
template <class Choice>
void take_choice(const py::dict& keywords, const char* name, std::optional<Choice>& target) {
  if (keywords.contains(name)) target = static_cast<Choice>(keywords[name].cast<int>());
}

}  // namespace

ReadOptions read_options(const py::dict& keywords) {
  ReadOptions read;
  Overrides& overrides = read.overrides;
  take(keywords, "source", overrides.source);
  take(keywords, "sources", overrides.sources);
  take(keywords, "destinations", overrides.destinations);
  take_choice(keywords, "names", overrides.names);
  take(keywords, "leaf_destinations", overrides.leaf_destinations);
  take(keywords, "wireless", overrides.wireless);
  take(keywords, "kappa", overrides.kappa);
  take(keywords, "max_range", overrides.max_range);
  take(keywords, "min_reliability", overrides.min_reliability);
  take(keywords, "max_delay", overrides.max_delay);
  take(keywords, "max_hops", overrides.max_hops);
  take(keywords, "cost_field", read.cost_field);
  take(keywords, "delay_field", read.delay_field);
  take(keywords, "reliability_field", read.reliability_field);
  take(keywords, "second_table", read.second_table);
  take(keywords, "limits_are_final", read.limits_are_final);
  take(keywords, "power_levels", read.power_levels);
  take(keywords, "sensitivity", read.sensitivity);
  take(keywords, "tx_power", read.tx_power);
  take(keywords, "path_loss", read.path_loss);
  take(keywords, "reference_distance", read.reference_distance);
  take(keywords, "input_format", read.format);
  take(keywords, "node_field", read.node_fields);
  take(keywords, "link_field", read.link_fields);
  take(keywords, "ignore_field", read.ignored_fields);
  take(keywords, "columns", read.columns);
  take(keywords, "field_unit", read.field_units);
  take(keywords, "units", read.units);
  take_choice(keywords, "decimal_mark", read.decimal_mark);
  take_choice(keywords, "direction", read.directed);
  take_choice(keywords, "link_ends", read.link_ends);
  take_choice(keywords, "hash", read.hash_begins_comment);
  take_choice(keywords, "zero", read.zero_is_link);
  take(keywords, "sheets", read.sheets);
  take(keywords, "snap", read.snap);
  take_choice(keywords, "crossings", read.joins_crossings);
  take(keywords, "service_cost", read.service_cost);
  take(keywords, "service_delay", read.service_delay);
  return read;
}

Options search_options(const py::dict& keywords) {
  Options options;
  take(keywords, "method", options.method);
  take(keywords, "time_limit", options.limits.seconds);
  take(keywords, "node_limit", options.limits.nodes);
  take(keywords, "memory_limit", options.limits.memory_mb);
  take(keywords, "gap", options.limits.gap);
  take(keywords, "relax", options.relax);
  take(keywords, "threads", options.threads);
  take(keywords, "seed", options.seed);
  take_choice(keywords, "node_order", options.node_order);
  take(keywords, "set", options.parameters);
  take(keywords, "certify", options.certify);
  take(keywords, "start", options.start);
  take(keywords, "debug_solution", options.debug_solution);
  for (const bool on : {true, false}) {
    std::vector<std::string> names;
    take(keywords, on ? "on" : "off", names);
    for (const std::string& name : names) options.switches[name] = on;
  }
  return options;
}

}  // namespace treecast::python
