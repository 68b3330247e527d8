#include "io/network/decimal_mark.hpp"

#include <cmath>

namespace treecast::io {
namespace {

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

}  // namespace

void MarkEvidence::add(const Records::Row& row, std::string_view cell, const Numeral& numeral) {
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

}  // namespace treecast::io
