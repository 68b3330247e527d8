#include "run/retired_names.hpp"

#include <vector>

namespace treecast {

std::span<const RetiredName> retired_names() {
  // Every name in tests/samples/released-names.txt must be either in use or here.
  static const std::vector<RetiredName> kRetired{};
  return kRetired;
}

}  // namespace treecast
