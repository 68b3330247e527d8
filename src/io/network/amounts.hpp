#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/network/decimal_mark.hpp"
#include "io/network/fields.hpp"
#include "io/network/units.hpp"

namespace treecast::io {

/// The numbers of one field, by row, in one unit. Powers in decibels have become mW.
struct Amounts {
  std::vector<std::optional<double>> values;
  Unit unit;
  std::string written_unit;      ///< Before any conversion.
  bool has_mixed_units = false;  ///< Its cells name several, and its name none.

  /// Does nothing unless both units are known and alike.
  void convert_to(const Unit& other);
  /// For `inspect`: "ms", or "us, converted to ms".
  std::string unit_text() const;
};

/// `what` names the field in messages. Doubts are warnings only if the field `matters`.
Amounts read_amounts(Fields& fields, int field, std::string_view what, Scale scale, bool matters,
                     bool notes_conversion = true);

/// The unit of this dimension that `--units` asks for, or no unit.
Unit wanted_unit(const ReadOptions& options, Dimension dimension);

/// Throws, at the row, unless the value is there, within the limits, and not negative.
double checked_amount(const Where& where, std::optional<double> value, std::string_view what);

}  // namespace treecast::io
