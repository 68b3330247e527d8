#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>

#include "treecast/problem.hpp"

namespace treecast {

/// "2" for "2.0", "2,0" or "2.0e+00", as programs write a whole number that has passed through a
/// floating-point column. None for any other text.
std::optional<std::string> whole_number_in(std::string_view name);

/// The same for names that differ only in letter case, in any script.
std::string case_folded(std::string_view name);

/// Finds nodes by name. A name that is not there as written is looked up in its other spellings:
/// with its accents composed or not, and as a whole number with or without a fraction of zero.
class NameIndex {
 public:
  static constexpr int kNone = -1;
  static constexpr int kSeveral = -2;

  /// Without `equates_numbers`, "2" and "2.0" are unrelated, as they are beside "2.1".
  explicit NameIndex(bool equates_numbers = true) : equates_numbers_(equates_numbers) {}

  bool equates_numbers() const { return equates_numbers_; }
  void add(const std::string& name, int node);
  int find_as_written(const std::string& name) const;
  int find(const std::string& name) const;

 private:
  /// None if the name has its usual spelling.
  std::optional<std::string> usual_spelling(std::string_view name) const;

  bool equates_numbers_;
  std::unordered_map<std::string, int> as_written_;
  std::unordered_map<std::string, int> respelled_;
};

/// Finds the nodes that flags name.
class NodeFinder {
 public:
  explicit NodeFinder(const Problem& problem);

  /// A node, `NameIndex::kNone` or `kSeveral`. Without `names`, an id goes before a label.
  int find(const std::string& name, std::optional<NodeNames> names) const;
  /// The same, but throws `InputError` unless there is one node. `role` is for the message.
  int get(const std::string& name, std::optional<NodeNames> names, std::string_view role) const;

 private:
  NameIndex ids_;
  NameIndex labels_;
};

}  // namespace treecast
