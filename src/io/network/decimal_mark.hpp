#pragma once

#include <optional>
#include <string_view>

#include "io/network/fields.hpp"
#include "io/network/numerals.hpp"

namespace treecast::io {

/// How large a field's numbers tend to be, which tells "1.200" from "1,200".
enum class Scale { small, coordinate, any };

/// What a field's cells say about its decimal mark.
struct MarkEvidence {
  const Records::Row* needs_point = nullptr;
  const Records::Row* needs_comma = nullptr;
  const Records::Row* ambiguous = nullptr;  ///< As "1.200" is.
  bool has_whole = false;                   ///< With no mark at all.
  bool has_hundreds = false;
  bool has_ungrouped = false;     ///< As "1200" is.
  bool some_end_in_zero = false;  ///< Of the ambiguous ones.
  bool all_end_in_zero = true;
  Unit currency;

  void add(const Records::Row& row, std::string_view cell, const Numeral& numeral);
  std::optional<char> certain_mark() const {
    if ((needs_point == nullptr) == (needs_comma == nullptr)) return std::nullopt;
    return needs_point != nullptr ? '.' : ',';
  }
};

/// The one that the flag gives, or the only one that all the field's cells allow, or that of the
/// table's other fields. Failing those it is a guess, and a warning if the field `matters`.
char decimal_mark_of(const Fields& fields, int field, const MarkEvidence& own, Scale scale,
                     bool matters);

}  // namespace treecast::io
