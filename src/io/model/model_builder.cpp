#include "io/model/model_builder.hpp"

#include <algorithm>
#include <cmath>

#include "util/containers.hpp"

namespace treecast::io {

double read_limit(std::string_view text, const Where& where) {
  const std::optional<double> value = to_number(text);
  if (!value) where.fail("expected a number, not {}", cited(text));
  return std::abs(*value) >= 1e20 ? std::copysign(lp::kInfinity, *value) : *value;
}

std::optional<int> ModelBuilder::find_column(std::string_view name) const {
  const auto found = columns_.find(name);
  return found == columns_.end() ? std::nullopt : std::optional(found->second);
}

int ModelBuilder::column(std::string_view name) {
  const auto [place, is_new] = columns_.try_emplace(name, size_of(model.lp.columns));
  if (is_new) {
    model.lp.columns.emplace_back();
    model.integer.push_back(false);
    model.column_names.emplace_back(name);
  }
  return place->second;
}

int ModelBuilder::add_row(std::string_view name, lp::Row row) {
  model.lp.rows.push_back(std::move(row));
  model.row_names.emplace_back(name);
  return size_of(model.lp.rows) - 1;
}

mip::Model ModelBuilder::finish(const std::string& file) {
  for (const auto& [j, line] : semicontinuous_) {
    const lp::Column bounds = model.lp.columns[j];
    const std::string name = model.column_names[j];
    if (!std::isfinite(bounds.lower) || !std::isfinite(bounds.upper)) {
      Where{file, line}.fail("the semi-continuous column {} needs finite bounds", cited(name));
    }
    const int is_on = size_of(model.lp.columns);
    model.lp.columns[j].lower = std::min(bounds.lower, 0.0);
    model.lp.columns[j].upper = std::max(bounds.upper, 0.0);
    model.lp.columns.push_back({0, 0, 1});
    model.integer.push_back(true);
    model.column_names.push_back(fmt::format("{}#on{}", name, is_on));
    add_row(name + "#upper", {{{j, 1}, {is_on, -bounds.upper}}, -lp::kInfinity, 0});
    add_row(name + "#lower", {{{j, 1}, {is_on, -bounds.lower}}, 0});
  }
  for (lp::Row& row : model.lp.rows) {
    if (!std::ranges::is_sorted(row.entries, {}, &lp::Entry::index)) {
      std::ranges::stable_sort(row.entries, {}, &lp::Entry::index);
    }
    int kept = 0;
    for (const lp::Entry entry : row.entries) {
      if (kept > 0 && row.entries[kept - 1].index == entry.index) {
        row.entries[kept - 1].value += entry.value;
      } else {
        row.entries[kept++] = entry;
      }
    }
    row.entries.resize(kept);
  }
  return std::move(model);
}

}  // namespace treecast::io
