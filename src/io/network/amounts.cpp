#include "io/network/amounts.hpp"

#include <algorithm>
#include <cmath>

#include "io/network/decimal_mark.hpp"
#include "io/network/numerals.hpp"
#include "problem/size_limits.hpp"
#include "util/containers.hpp"

namespace treecast::io {
namespace {

/// GML, JSON and Python write their numbers in one way, though a string may hold any.
std::optional<Numeral> numeral_in(const Records& records, std::string_view cell,
                                  std::string_view unit_cell) {
  const std::optional<double> plain = records.delimiter ? std::nullopt : to_number(cell);
  std::optional<Numeral> numeral = plain ? Numeral{plain, plain} : to_numeral(cell);
  if (!unit_cell.empty() && numeral && numeral->unit.empty()) numeral->unit = to_unit(unit_cell);
  return numeral;
}

/// The field that gives each row's unit for another, as "delay_unit" or "currency" does; or -1.
int unit_field_of(const Fields& fields, int field) {
  const FieldName& own = fields.name(field);
  const std::string parent =
      own.plain().substr(0, own.plain().size() - std::min(own.leaf().size(), own.plain().size()));
  const auto is = [&](Meaning meaning) { return own.fit(meaning).has_value(); };
  const Dimension dimension =
      is(Meaning::length) || is(Meaning::x) || is(Meaning::y) || is(Meaning::z) ? Dimension::length
      : is(Meaning::delay) || is(Meaning::deadline)                             ? Dimension::time
      : own.leaf().ends_with("power")                                           ? Dimension::power
                                                                                : Dimension::money;
  for (const int other : fields.free_fields()) {
    const auto is_unit_of = [&](const std::string& stem) {
      const std::string& name = fields.name(other).plain();
      return name.starts_with(stem) &&
             is_among(name.substr(stem.size()), "unit units uom currency");
    };
    // A bare "unit" is that of whichever field it suits, and may as well be a department.
    const auto suits = [&](const Records::Row& row) {
      return to_unit(row[other]).dimension == dimension;
    };
    if (is_unit_of(own.plain()) ||
        (is_unit_of(parent) && std::ranges::any_of(fields.records.rows, suits)))
      return other;
  }
  return -1;
}

Unit linear(const Unit& unit) {
  return unit.is_in_decibels && unit.dimension == Dimension::power ? to_unit("mW") : unit;
}

}  // namespace

void Amounts::convert_to(const Unit& other) {
  if (other.empty() || unit.symbol == other.symbol || !is_convertible(unit, other)) return;
  for (std::optional<double>& value : values) {
    if (value) value = converted(*value, unit, other);
  }
  unit = other;
}

std::string Amounts::unit_text() const {
  return written_unit == unit.symbol ? written_unit
                                     : written_unit + ", converted to " + unit.symbol;
}

Amounts read_amounts(Fields& fields, int field, std::string_view what, Scale scale, bool matters,
                     bool notes_conversion) {
  const Records& records = fields.records;
  Unit written = to_unit(fields.name(field).unit());
  const bool has_own_unit = !written.empty();
  const bool is_bare = fields.reading.stated_unit(records.fields[field]) == "";
  const int unit_field = has_own_unit || is_bare ? -1 : unit_field_of(fields, field);
  MarkEvidence evidence;
  for (const Records::Row& row : records.rows) {
    if (is_missing(row[field])) continue;
    const std::optional<Numeral> numeral = numeral_in(records, row[field], row[unit_field]);
    if (!numeral)
      records.at(row).fail("{} must be a finite number, not {}", what, cited(row[field]));
    evidence.add(row, row[field], *numeral);
    if (!is_bare && written.dimension == Dimension::unknown && !numeral->unit.empty())
      written = numeral->unit;
  }
  const char mark = decimal_mark_of(fields, field, evidence, scale, matters);

  Amounts amounts{.unit = linear(written), .written_unit = written.symbol};
  amounts.values.reserve(records.rows.size());
  const Records::Row* without_unit = nullptr;
  bool has_other_units = false;
  for (const Records::Row& row : records.rows) {
    std::optional<double>& value = amounts.values.emplace_back();
    if (is_missing(row[field])) continue;
    const Numeral numeral = numeral_in(records, row[field], row[unit_field]).value_or(Numeral{});
    value = mark == '.' ? numeral.with_point : numeral.with_comma;
    if (!value)
      records.at(row).fail("{} {} does not have the decimal mark that --decimal-mark gives", what,
                           cited(row[field]));
    const Unit& unit = numeral.unit.empty() || is_bare ? written : numeral.unit;
    if (numeral.unit.empty() && without_unit == nullptr) without_unit = &row;
    if (unit.symbol == amounts.unit.symbol) continue;
    has_other_units = has_other_units || unit.symbol != written.symbol;
    if (!is_convertible(unit, amounts.unit))
      records.at(row).fail(
          "{} is in {} here and in {} elsewhere, and these units cannot be converted", what,
          unit.symbol, written.symbol);
    value = converted(*value, unit, amounts.unit);
  }
  amounts.has_mixed_units = has_other_units && !has_own_unit;
  if (!written.empty()) fields.take(unit_field, "unit");
  const bool has_scale =
      written.dimension != Dimension::money && written.dimension != Dimension::angle;
  if (!has_own_unit && !written.empty() && without_unit != nullptr && has_scale &&
      scale != Scale::small) {
    fields.reading.guess(matters, records.at(*without_unit),
                         fmt::format("{} has no unit here, and is read in {} as in other rows",
                                     fields.cite(field), written.symbol),
                         "--field-unit NAME=UNIT settles it");
  } else if (notes_conversion && (has_other_units || amounts.unit.symbol != written.symbol)) {
    fields.reading.note(records.at_header(), fmt::format("{} is converted to {}",
                                                         fields.cite(field), amounts.unit.symbol));
  }
  return amounts;
}

Unit wanted_unit(const ReadOptions& options, Dimension dimension) {
  Unit wanted;
  for (const std::string& name : options.units) {
    const Unit unit = to_unit(name);
    if (unit.dimension != Dimension::time && unit.dimension != Dimension::length)
      throw InputError(fmt::format(
          "--units takes units of time and length, such as ms and km, not {}", cited(name)));
    if (unit.dimension == dimension) wanted = unit;
  }
  return wanted;
}

double checked_amount(const Where& where, std::optional<double> value, std::string_view what) {
  if (!value || !std::isfinite(*value)) where.fail("{} must be a finite number", what);
  if (*value < 0) where.fail("{} must not be negative, and is {}", what, *value);
  if (*value > kLargestNumber)
    where.fail("{} {} is beyond the limit of {}", what, *value, kLargestNumber);
  return *value + 0.0;  // -0 becomes 0.
}

}  // namespace treecast::io
