// A field's cells as numbers. Its decimal mark is the one that the flag gives, or the only one that
// all its cells allow, or that of the table's other fields. Failing those, it is a guess.

#include "io/network/amounts.hpp"

#include <algorithm>
#include <cmath>

#include "io/network/numerals.hpp"
#include "problem/size_limits.hpp"
#include "util/containers.hpp"

namespace treecast::io {
namespace {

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

  void add(const Records::Row& row, std::string_view cell, const Numeral& numeral) {
    if (numeral.unit.dimension == Dimension::money) currency = numeral.unit;
    if (!numeral.with_comma && needs_point == nullptr) needs_point = &row;
    if (!numeral.with_point && needs_comma == nullptr) needs_comma = &row;
    if (numeral.is_ambiguous()) {
      if (ambiguous == nullptr) ambiguous = &row;
      const bool ends_in_zero = cell[cell.find_last_of("0123456789")] == '0';
      some_end_in_zero = some_end_in_zero || ends_in_zero;
      all_end_in_zero = all_end_in_zero && ends_in_zero;
    } else if (numeral.with_point && numeral.with_comma && std::isfinite(*numeral.with_point)) {
      has_whole = has_whole || *numeral.with_point > 0;
      has_hundreds = has_hundreds || std::abs(*numeral.with_point) >= 100;
      has_ungrouped = has_ungrouped || std::abs(*numeral.with_point) >= 1000;
    }
  }
  std::optional<char> certain_mark() const {
    if ((needs_point == nullptr) == (needs_comma == nullptr)) return std::nullopt;
    return needs_point != nullptr ? '.' : ',';
  }
};

char other_mark(char mark) { return mark == '.' ? ',' : '.'; }

std::optional<char> mark_of_other_fields(const Records& records, int field) {
  MarkEvidence evidence;
  for (const Records::Row& row : records.rows) {
    for (const auto& [other, cell] : row.cells) {
      const std::optional<Numeral> numeral = other == field ? std::nullopt : to_numeral(cell);
      if (numeral) evidence.add(row, cell, *numeral);
    }
  }
  return evidence.certain_mark();
}

/// The likelier decimal mark of a field whose every mark could also separate thousands, and whether
/// that is beyond fair doubt.
std::pair<char, bool> likelier_mark(const Records& records, int field, const MarkEvidence& own,
                                    Scale scale) {
  const char seen = (*own.ambiguous)[field].find(',') == std::string_view::npos ? '.' : ',';
  const char usual = records.delimiter == ';' ? ',' : '.';
  if (scale == Scale::small) return {seen, true};
  if (own.has_ungrouped) return {seen, seen == usual};
  // A program that writes "1.200" for 1.2 writes "950.000", and one that writes "950" writes "1.2".
  const bool suggests_thousands =
      own.has_whole ? own.some_end_in_zero : own.all_end_in_zero && scale == Scale::any;
  if (const std::optional<char> mark = mark_of_other_fields(records, field))
    return {*mark, *mark == seen ? !(own.has_whole && own.some_end_in_zero) : *mark == usual};
  // Money has two decimals at most.
  if (!own.currency.empty())
    return {other_mark(seen), seen == ',' && own.currency.symbol != "EUR" && usual == '.'};
  if (seen != usual) {
    const bool is_thousands = own.has_whole || scale == Scale::any;
    return {is_thousands ? usual : seen, false};
  }
  const char delimiter = records.delimiter.value_or(',');
  const bool is_by_program = scale == Scale::coordinate || (delimiter != '\t' && delimiter != '|');
  return {seen, (!own.has_whole || (seen == '.' && !own.has_hundreds)) && !suggests_thousands &&
                    is_by_program};
}

char decimal_mark_of(const Fields& fields, int field, const MarkEvidence& own, Scale scale,
                     bool matters) {
  const Records& records = fields.records;
  const std::optional<char> stated = fields.reading.options.decimal_mark;
  if (stated && own.ambiguous != nullptr && scale != Scale::small) return *stated;
  if (own.needs_point != nullptr && own.needs_comma != nullptr) {
    records.at(*own.needs_comma)
        .fail(
            "the numbers in {} are ambiguous: this line has a decimal comma, and line {} a decimal "
            "point",
            fields.cite(field), own.needs_point->line);
  }
  if (own.certain_mark() || own.ambiguous == nullptr) return own.certain_mark().value_or('.');
  const auto [mark, is_sure] = likelier_mark(records, field, own, scale);
  if (is_sure) return mark;
  const std::string_view cell = (*own.ambiguous)[field];
  const Numeral numeral = to_numeral(cell).value_or(Numeral{});
  const auto value = [&](char with) {
    return (with == '.' ? numeral.with_point : numeral.with_comma).value_or(0);
  };
  const auto word = [](char with) { return with == '.' ? "point" : "comma"; };
  fields.reading.guess(
      matters, records.at(*own.ambiguous),
      fmt::format("the marks in {} could be decimals or thousands, and {} is read as {}",
                  fields.cite(field), cited(cell), value(mark)),
      fmt::format("--decimal-mark {} settles it, and --decimal-mark {} reads {}", word(mark),
                  word(other_mark(mark)), value(other_mark(mark))));
  return mark;
}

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

Amounts read_amounts(Fields& fields, int field, std::string_view what, Scale scale, bool matters) {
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
  } else if (has_other_units || amounts.unit.symbol != written.symbol) {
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
