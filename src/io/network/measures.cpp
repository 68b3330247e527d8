#include "io/network/measures.hpp"

#include <algorithm>

#include "problem/geometry.hpp"
#include "util/containers.hpp"

namespace treecast::io {
namespace {

std::vector<std::string_view> parts_between(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (size_t at = 0; at <= text.size();) {
    const size_t end = std::min(text.find(separator, at), text.size());
    parts.push_back(trim(text.substr(at, end - at)));
    at = end + 1;
  }
  return parts;
}

bool means_coordinates(const Fields& links, std::string_view word) {
  return is_among(lower_case(word), "distance coordinates") && links.find(word) < 0;
}

bool is_formula(const Fields& links, const std::string& text) {
  if (std::ranges::count(links.records.fields, text) > 0) return false;
  return text.find_first_of("*+") != std::string::npos || means_coordinates(links, text);
}

/// A missing value on either side leaves the result missing.
template <class Operation>
void combine(Amounts& amounts, const Amounts& other, Operation operation) {
  for (size_t k = 0; k < amounts.values.size(); ++k) {
    std::optional<double>& value = amounts.values[k];
    const std::optional<double>& with = other.values[k];
    value = value && with ? std::optional(operation(*value, *with)) : std::nullopt;
  }
}

/// What a field may be a rate for: also a "cost_km" is, if the user multiplies it by a length.
std::string implied_rate(const FieldName& name) {
  if (!name.per().empty() || name.fit(Meaning::length) || name.plain() == "weight")
    return name.per();
  if (!name.fit(Meaning::cost) && !name.fit(Meaning::delay)) return "";
  return to_unit(name.unit()).dimension == Dimension::length ? name.unit()
         : name.plain().starts_with("km")                    ? "km"
                                                             : "";
}

/// Counts the lengths in a rate's "km" or "100m", and says whether their unit allowed that.
bool count_in(Amounts& lengths, const std::string& per) {
  const size_t symbol = per.find_first_not_of("0123456789");
  const Unit unit = to_unit(per.substr(symbol));
  const bool is_known = is_convertible(lengths.unit, unit);
  lengths.convert_to(unit);
  const double count = std::max(to_number(per.substr(0, symbol)).value_or(1), 1.0);
  for (std::optional<double>& length : lengths.values) {
    if (length) *length /= count;
  }
  return is_known;
}

}  // namespace

bool Measures::need_coordinates(const Fields& links) {
  for (const Meaning meaning : {Meaning::cost, Meaning::delay}) {
    std::string text = links.stated(meaning).value_or("");
    if (!is_formula(links, text)) continue;
    std::ranges::replace(text, '+', '*');
    for (const std::string_view factor : parts_between(text, '*')) {
      if (means_coordinates(links, factor)) return true;
    }
  }
  return false;
}

bool Measures::has_coordinates() const {
  return are_lines() || std::ranges::all_of(problem_.links, [&](const Link& link) {
           return problem_.nodes[link.from].position && problem_.nodes[link.to].position;
         });
}

Amounts Measures::distances() const {
  Amounts lengths{.unit = length_unit_, .written_unit = length_unit_.symbol};
  if (are_lines()) lengths.values.assign(line_lengths_->begin(), line_lengths_->end());
  for (size_t k = lengths.values.size(); k < problem_.links.size(); ++k) {
    const Link& link = problem_.links[k];
    for (const int end : {link.from, link.to}) {
      if (problem_.nodes[end].position) continue;
      links.records.at(links.records.rows[k])
          .fail("there is no field 'distance', and {} has no coordinates to give one",
                cited(problem_.nodes[end].id));
    }
    lengths.values.emplace_back(distance(problem_, link.from, link.to));
  }
  lengths.convert_to(wanted_unit(links.reading.options, Dimension::length));
  return lengths;
}

int Measures::length_field(int rate) const {
  if (links.stated(Meaning::length)) return links.best(Meaning::length);
  // It may be taken already, as the length for another rate.
  int best = -1;
  size_t best_rank = std::string::npos;
  for (int field = 0; field < size_of(links.records.fields); ++field) {
    const FieldName& name = links.name(field);
    const std::optional<Fit> fit = name.fit(Meaning::length);
    const bool is_in_metres =
        to_unit(name.unit()).dimension == Dimension::length && !name.fit(Meaning::cost);
    const size_t rank = fit ? fit->rank : is_in_metres ? std::string::npos - 1 : std::string::npos;
    // A few of OpenStreetMap's lines have a length, and so do fields such as "width_m".
    if (are_lines() && (!fit || !links.has_only_numbers(field))) continue;
    if (field == rate || rank >= best_rank || !name.per().empty() ||
        links.reading.ignores(links.records.fields[field]))
      continue;
    best = field;
    best_rank = rank;
  }
  return best;
}

std::string Measures::flag_for_product(int rate, Meaning meaning) const {
  const int length = length_field(rate);
  return fmt::format("--{}-field '{} * {}'", name_of(meaning), links.records.fields[rate],
                     length < 0 ? "distance" : links.records.fields[length]);
}

void Measures::apply_rate(Amounts& amounts, int field, Meaning meaning, bool matters) {
  const FieldName& name = links.name(field);
  const Where header = links.records.at_header();
  const std::string as_it_is = links.flag_for(meaning, field) + " takes it as it is";
  const bool may_be_rate = name.plain().find("unit") != std::string::npos ||
                           name.plain().ends_with("rate") || !implied_rate(name).empty();
  if (name.per().empty() && !may_be_rate) return;
  const int length = length_field(field);
  if (length < 0 && (name.per().empty() || !problem_.geographic || !has_coordinates())) {
    if (!name.per().empty()) {
      links.reading.guess(
          matters, header,
          fmt::format("{} is a rate, but the links have no length, so it is taken for the whole {}",
                      links.cite(field), name_of(meaning)),
          has_coordinates() ? flag_for_product(field, meaning) + " multiplies it, and " + as_it_is
                            : fmt::format("{} names the length, and {}",
                                          links.flag_for(Meaning::length), as_it_is));
    }
    return;
  }
  const std::string product = flag_for_product(field, meaning);
  if (name.per().empty()) {
    links.reading.guess(
        matters, header,
        fmt::format("{} could be a rate for each unit of {}, and is taken for the whole {}",
                    links.cite(field), links.cite(length), name_of(meaning)),
        fmt::format("{} multiplies them, and {}", product, as_it_is));
    return;
  }
  Amounts lengths =
      length < 0 ? distances() : read_amounts(links, length, "the length", Scale::any, matters);
  const std::string length_unit = lengths.written_unit;
  const bool is_clear = (count_in(lengths, name.per()) || name.per() == "unit") &&
                        (length >= 0 || (are_lines() && name.per() != "unit"));
  links.take(length, "length", length_unit);
  links.reading.guess(
      matters && !is_clear, header,
      fmt::format("the {} is {} times {}{}", name_of(meaning), links.cite(field),
                  length < 0 ? "the great-circle distance" : links.cite(length),
                  length >= 0 && !is_clear ? ", whose unit is taken to be the rate's" : ""),
      product + " settles it");
  for (size_t k = 0; k < lengths.values.size(); ++k) {
    if (lengths.values[k])
      checked_amount(links.records.at(links.records.rows[k]), lengths.values[k], "the length");
  }
  combine(amounts, lengths, std::multiplies());
}

Amounts Measures::of_field(int field, Meaning meaning, bool matters) {
  Amounts amounts = read_amounts(
      links, field, fmt::format("the {}", meaning == Meaning::delay ? "delay" : "cost"), Scale::any,
      matters);
  const Meaning flagged = meaning == Meaning::delay ? meaning : Meaning::cost;
  if (!links.stated(flagged)) apply_rate(amounts, field, flagged, matters);
  if (implied_rate(links.name(field)).empty())
    amounts.convert_to(wanted_unit(links.reading.options, Dimension::length));
  return amounts;
}

Amounts Measures::of_product(std::string_view text, Meaning meaning) {
  std::vector<Amounts> factors;
  std::string per;
  Amounts product{std::vector<std::optional<double>>(problem_.links.size(), 1.0)};
  double constant = 1;
  for (const std::string_view word : parts_between(text, '*')) {
    if (means_coordinates(links, word)) {
      factors.push_back(distances());
    } else if (const std::optional<double> number = to_number(word)) {
      constant *= *number;
    } else {
      const int field = links.get(word);
      factors.push_back(of_field(field, meaning, true));
      links.take(field, fmt::format("part of the {}", name_of(meaning)),
                 factors.back().written_unit);
      if (implied_rate(links.name(field)).empty()) continue;
      per = implied_rate(links.name(field));
      if (factors.back().unit.dimension == Dimension::length) factors.back().unit = {};
      product.unit = factors.back().unit;
    }
  }
  if (factors.size() == 1 && constant == 1) return factors.front();
  // Twice a time is a time. A length times a number is more likely a price or a delay.
  if (factors.size() == 1 && factors.front().unit.dimension != Dimension::length)
    product.unit = factors.front().unit;
  for (Amounts& factor : factors) {
    if (!per.empty() && factor.unit.dimension == Dimension::length) count_in(factor, per);
    combine(product, factor, std::multiplies());
  }
  for (std::optional<double>& value : product.values) {
    if (value) *value *= constant;
  }
  product.written_unit = product.unit.symbol;
  return product;
}

std::optional<Amounts> Measures::of_formula(Meaning meaning) {
  const std::string text = links.stated(meaning).value_or("");
  if (!is_formula(links, text)) return std::nullopt;
  std::optional<Amounts> sum;
  for (const std::string_view term : parts_between(text, '+')) {
    Amounts product = of_product(term, meaning);
    if (!sum) {
      sum = std::move(product);
      continue;
    }
    if (!product.unit.empty() && !sum->unit.empty() && !is_convertible(product.unit, sum->unit))
      links.records.at_header().fail("{} adds {} to {}", cited(text), product.unit.symbol,
                                     sum->unit.symbol);
    product.convert_to(sum->unit);
    if (sum->unit.empty()) sum->written_unit = (sum->unit = product.unit).symbol;
    combine(*sum, product, std::plus());
  }
  if (sum && !are_lines() && need_coordinates(links) &&
      lower_case(text).find("distance") != std::string::npos) {
    links.reading.note(
        links.records.at_header(),
        fmt::format("the {} comes from the {} between the coordinates", name_of(meaning),
                    problem_.geographic ? "great-circle distance" : "straight line"));
  }
  return sum;
}

}  // namespace treecast::io
