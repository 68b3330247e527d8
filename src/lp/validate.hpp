#pragma once

#include <vector>

#include "treecast/lp.hpp"

namespace treecast::lp {

// Checks of the caller's data; each throws `InputError`.

void validate_index(int index, int count);
void validate_bounds(double lower, double upper);
void validate(const Column& column);
/// Indices must be distinct and below `count`.
void validate(const std::vector<Entry>& entries, int count);
void validate(const Model& model);

}  // namespace treecast::lp
