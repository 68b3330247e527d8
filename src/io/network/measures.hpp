#pragma once

#include <optional>

#include "io/network/amounts.hpp"

namespace treecast::io {

/// Works out a cost or a delay for each link: from a field, from a rate and a length, from the
/// coordinates, or from a formula in a flag.
class Measures {
 public:
  /// The problem has its nodes and its links' ends. `length_unit` is that of its coordinates. A
  /// map's lines have `line_lengths`, in place of the distances between their ends.
  Measures(Fields& its_links, const Problem& problem, Unit length_unit,
           const std::vector<double>* line_lengths = nullptr)
      : links(its_links),
        problem_(problem),
        length_unit_(std::move(length_unit)),
        line_lengths_(line_lengths) {}

  /// Whether a flag asks for the distances between the coordinates.
  static bool need_coordinates(const Fields& links);

  /// The field's numbers; times the links' lengths if it is a rate that no flag has named.
  Amounts of_field(int field, Meaning meaning, bool matters);
  /// What the flag for this meaning says, if that is neither a field nor "none".
  std::optional<Amounts> of_formula(Meaning meaning);
  /// The flag that multiplies a rate by the length.
  std::string flag_for_product(int rate, Meaning meaning) const;
  /// Whether all links have them at both ends.
  bool has_coordinates() const;

  bool are_lines() const { return line_lengths_ != nullptr; }
  Amounts distances() const;

  Fields& links;

 private:
  Amounts of_product(std::string_view text, Meaning meaning);
  int length_field(int rate) const;
  void apply_rate(Amounts& amounts, int field, Meaning meaning, bool matters);

  const Problem& problem_;
  Unit length_unit_;
  const std::vector<double>* line_lengths_;
};

}  // namespace treecast::io
