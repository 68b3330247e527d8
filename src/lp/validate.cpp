#include "lp/validate.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "treecast/error.hpp"
#include "util/containers.hpp"

namespace treecast::lp {

void validate_index(int index, int count) {
  if (index < 0 || index >= count) {
    throw InputError("index " + std::to_string(index) + " is not below " + std::to_string(count));
  }
}

void validate_bounds(double lower, double upper) {
  if (!(lower < kInfinity) || !(upper > -kInfinity)) {
    throw InputError("a lower bound must be below infinity, an upper bound above minus infinity");
  }
}

void validate(const Column& column) {
  if (!std::isfinite(column.cost)) throw InputError("a cost is not a finite number");
  validate_bounds(column.lower, column.upper);
}

void validate(const std::vector<Entry>& entries, int count) {
  std::vector<int> used;
  for (const Entry& entry : entries) {
    validate_index(entry.index, count);
    if (!std::isfinite(entry.value)) throw InputError("a coefficient is not a finite number");
    used.push_back(entry.index);
  }
  std::ranges::sort(used);
  const auto twice = std::ranges::adjacent_find(used);
  if (twice != used.end()) throw InputError("index " + std::to_string(*twice) + " appears twice");
}

void validate(const Model& model) {
  for (const Column& column : model.columns) validate(column);
  for (const Row& row : model.rows) {
    validate(row.entries, size_of(model.columns));
    validate_bounds(row.lower, row.upper);
  }
}

}  // namespace treecast::lp
