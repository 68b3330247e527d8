#include "io/network/costs.hpp"

#include <algorithm>
#include <cmath>

#include "io/network/numerals.hpp"
#include "util/containers.hpp"
#include "util/words.hpp"

namespace treecast::io {
namespace {

class CostReader {
 public:
  explicit CostReader(Measures& measures)
      : measures_(measures),
        links_(measures.links),
        records_(links_.records),
        reading_(links_.reading) {}

  Costs read(const std::vector<std::string>& likely) {
    std::optional<Amounts> forward = measures_.of_formula(Meaning::cost);
    const int field = forward ? -1 : choose_field(likely);
    const int reverse = links_.stated(Meaning::reverse_cost) ? links_.best(Meaning::reverse_cost)
                        : field >= 0                         ? reverse_of(field)
                                                             : -1;
    if (field >= 0) forward = amounts_of(field, Meaning::cost);
    if (!forward && measures_.are_lines() && !links_.stated(Meaning::cost))
      forward = lengths_of_lines();
    Costs costs{std::vector(records_.rows.size(), TwoCosts{1, 1}), reverse >= 0};
    if (forward) {
      costs.unit = forward->unit;
      if (to_unit(forward->written_unit).dimension == Dimension::power)
        costs.power_unit = forward->written_unit;
      const bool has_gaps = reverse >= 0 || marks_gaps_by_minus_one(field, *forward);
      for (int k = 0; k < size_of(costs.by_row); ++k)
        costs.by_row[k].forward = costs.by_row[k].backward = cost_in(*forward, k, field, has_gaps);
    }
    if (reverse >= 0) read_reverse(reverse, forward ? forward->unit : Unit{}, costs);
    if (reverse < 0) close_negative_ways(costs);
    if (field >= 0 && !links_.stated(Meaning::cost)) doubt_choice(field, likely);
    if (!forward && !links_.stated(Meaning::cost)) doubt_unit_costs();
    return costs;
  }

 private:
  bool is_reverse(int field) const {
    const FieldName& name = links_.name(field);
    return name.fit(Meaning::reverse_cost) || name.plain().starts_with("reverse");
  }

  bool has_nonzero(int field) const {
    return std::ranges::any_of(records_.rows,
                               [&](const Records::Row& row) { return is_nonzero(row[field]); });
  }

  std::vector<int> candidates(const std::vector<std::string>& likely) const {
    std::vector<int> fields;
    if (!likely.empty() && !links_.stated(Meaning::cost)) {
      for (const std::string& name : likely) fields.push_back(links_.find(name));
      std::erase_if(fields, [&](int field) {
        return field < 0 || !links_.is_free(field) || !has_nonzero(field);
      });
      return fields;
    }
    fields = links_.candidates(Meaning::cost);
    if (links_.stated(Meaning::cost)) return fields;
    // OpenStreetMap's "power" is a kind of line. But a "cost" of words is a fault.
    std::erase_if(fields, [&](int field) {
      return is_reverse(field) ||
             (links_.name(field).plain() != "cost" && !links_.has_number(field));
    });
    // A few of a map's lines may have a "length" or a "weight", as a bridge does.
    std::erase_if(fields, [&](int field) {
      return measures_.are_lines() && links_.is_doubtful(field, Meaning::cost) &&
             !links_.has_only_numbers(field);
    });
    if (fields.size() > 1)
      std::erase_if(fields, [&](int field) { return !links_.has_value(field); });
    return fields;
  }

  int choose_field(const std::vector<std::string>& likely) const {
    const std::vector<int> fields = candidates(likely);
    return !likely.empty() && !fields.empty() ? fields.front()
                                              : links_.best_of(fields, Meaning::cost);
  }

  int reverse_of(int field) const {
    const FieldName& own = links_.name(field);
    const std::string& plain = own.plain();
    const bool is_the_cost = is_among(own.leaf(), "cost forwardcost costforward costfwd costab");
    int found = -1;
    for (const int other : links_.free_fields()) {
      const FieldName& name = links_.name(other);
      const bool mirrors = name.plain() == "reverse" + plain || name.plain() == plain + "reverse" ||
                           name.plain() == "rev" + plain ||
                           (is_the_cost && name.fit(Meaning::reverse_cost));
      if (mirrors && other != field && (found < 0 || name.unit() == own.unit())) found = other;
    }
    return found;
  }

  Amounts amounts_of(int field, Meaning meaning) {
    Amounts amounts = measures_.of_field(field, meaning, true);
    const std::string& per = links_.name(field).per();
    links_.take(field, name_of(meaning),
                amounts.unit_text() + (per.empty()            ? ""
                                       : amounts.unit.empty() ? "per " + per
                                                              : " per " + per));
    if (amounts.unit.is_in_decibels && reading_.options.overrides.wireless) {
      reading_.warn(
          records_.at_header(),
          links_.cite(field) +
              " is in dB, which does not add up as power does, and is taken as it is",
          "--field-unit NAME=dBm converts it as a power, and NAME=none settles it as it is");
    }
    return amounts;
  }

  /// pgRouting's sign for a link that is not there, in a table with pgRouting's names.
  bool marks_gaps_by_minus_one(int field, const Amounts& amounts) const {
    if (links_.stated(Meaning::reverse_cost)) return true;
    if (field < 0 || records_.fields[field] != "cost" || links_.find("source") < 0 ||
        links_.find("target") < 0)
      return false;
    const auto is_negative = [](std::optional<double> cost) { return cost.value_or(0) < 0; };
    const auto first = std::ranges::find_if(amounts.values, is_negative);
    if (first == amounts.values.end() || std::ranges::count_if(amounts.values, is_negative) !=
                                             std::ranges::count(amounts.values, -1.0))
      return false;
    reading_.warn(
        records_.at(records_.rows[first - amounts.values.begin()]),
        "a negative cost of -1 is read as in pgRouting, where it means that there is no link",
        links_.flag_for_none(Meaning::reverse_cost) + " settles it");
    return true;
  }

  std::optional<double> cost_in(const Amounts& amounts, int k, int field, bool has_gaps) const {
    const std::optional<double> cost = amounts.values[k];
    const Where where = records_.at(records_.rows[k]);
    if (!cost) where.fail("this link has no {}", field < 0 ? "cost" : links_.cite(field));
    if (*cost == INFINITY || (has_gaps && *cost < 0)) return std::nullopt;
    if (*cost < 0 && reading_.options.overrides.wireless)
      where.fail(
          "the cost must not be negative, and is {}; if it is a power in dBm, say so with "
          "--field-unit NAME=dBm",
          *cost);
    return checked_amount(where, cost, "the cost");
  }

  void read_reverse(int field, const Unit& unit, Costs& costs) {
    Amounts backward = amounts_of(field, Meaning::reverse_cost);
    backward.convert_to(unit);
    bool is_settled = links_.stated(Meaning::reverse_cost).has_value();
    for (int k = 0; k < size_of(costs.by_row); ++k) {
      if (backward.values[k]) {
        costs.by_row[k].backward = cost_in(backward, k, field, true);
      } else if (!std::exchange(is_settled, true)) {
        reading_.warn(
            records_.at(records_.rows[k]),
            fmt::format("{} is blank, so the way back costs the same", links_.cite(field)),
            "write -1 for no way back, or settle it with " +
                links_.flag_for(Meaning::reverse_cost, field));
      }
    }
  }

  /// When another field is the cost, pgRouting's two still say which ways there are.
  void close_negative_ways(Costs& costs) {
    const std::vector<int> reverses = links_.candidates(Meaning::reverse_cost);
    if (reverses.empty()) return;
    const int cost = links_.find("cost");
    if (cost < 0 || !links_.is_free(cost)) {
      return reading_.warn(
          records_.at_header(),
          links_.cite(reverses.front()) + " does not match the cost's name, and is skipped",
          links_.state_or_ignore(Meaning::reverse_cost, reverses.front()));
    }
    for (const auto& [field, way] :
         {std::pair(cost, &TwoCosts::forward), std::pair(reverses.front(), &TwoCosts::backward)}) {
      links_.take(field, "direction, by its sign");
      for (int k = 0; k < size_of(costs.by_row); ++k) {
        const std::string_view cell = records_.rows[k][field];
        if (cell.starts_with('-') && is_numeral(cell)) (costs.by_row[k].*way).reset();
      }
    }
    costs.has_reverse = true;
  }

  void doubt_choice(int field, const std::vector<std::string>& likely) const {
    const FieldName& name = links_.name(field);
    const Where header = records_.at_header();
    const bool is_wireless = reading_.options.overrides.wireless;
    const std::string choice = "the cost is the field " + links_.cite(field);
    const std::string remedy =
        (name.per().empty() ? links_.flag_for(Meaning::cost, field)
                            : measures_.flag_for_product(field, Meaning::cost)) +
        " settles it";
    const bool is_power = name.leaf().ends_with("power");
    if (is_power && !is_wireless)
      return reading_.warn(header, choice + ", but each link is paid for, as in a wired network",
                           "--wireless or " + remedy);
    if (is_among(name.plain(), "cost totalcost") && name.per().empty()) return;
    // A price beats a length or a weight, but not another price.
    const bool is_price = !links_.is_doubtful(field, Meaning::cost) || is_power;
    std::vector<int> rivals = candidates(likely);
    std::erase_if(rivals, [&](int other) {
      const bool is_the_same = std::ranges::all_of(
          records_.rows, [&](const Records::Row& row) { return row[other] == row[field]; });
      return is_the_same || !links_.has_number(other) ||
             (is_price && links_.is_doubtful(other, Meaning::cost));
    });
    for (const int other : is_price ? std::vector<int>() : other_numbers()) {
      const bool is_nearer = name.is_nested() && !links_.name(other).is_nested();
      if (!links_.name(other).fit(Meaning::cost) && (is_nearer || looks_like_money(other)))
        rivals.push_back(other);
    }
    if (rivals.empty() && !name.per().empty()) return;
    const bool has_rate =
        std::ranges::any_of(rivals, [&](int other) { return !links_.name(other).per().empty(); });
    reading_.guess(!rivals.empty(), header,
                   choice + (rivals.empty() ? "" : ", not " + cite_all(rivals).text()),
                   remedy + (has_rate ? ", or a formula such as 'fee + rate * length'" : ""));
  }

  bool looks_like_money(int field) const {
    const FieldName& name = links_.name(field);
    const auto has_currency = [&](const Records::Row& row) {
      return to_numeral(row[field]).value_or(Numeral{}).unit.dimension == Dimension::money;
    };
    return name.plain() == "rate" || to_unit(name.unit()).dimension == Dimension::money ||
           std::ranges::any_of(records_.rows, has_currency);
  }

  /// The free fields whose numbers could be amounts. A label can be, since drawings show weights
  /// so.
  std::vector<int> other_numbers() const {
    std::vector<int> fields = links_.free_fields();
    std::erase_if(fields, [&](int field) {
      const FieldName& name = links_.name(field);
      const bool is_a_name = name.is_index() || name.plain().ends_with("id") ||
                             name.plain() == "key" ||
                             (name.fit(Meaning::id) && name.plain() != "label");
      const bool has_other_use =
          name.is_styling() || name.fit(Meaning::directed) || name.fit(Meaning::two_way);
      // A "weight" given twice is no number, but was meant as one.
      const auto has_digit = [&](const Records::Row& row) {
        return std::ranges::any_of(row[field], is_digit);
      };
      return is_a_name || has_other_use ||
             !(has_nonzero(field) || (name.fit(Meaning::cost) && !links_.has_number(field) &&
                                      std::ranges::any_of(records_.rows, has_digit)));
    });
    return fields;
  }

  Listing cite_all(const std::vector<int>& fields) const {
    Listing names;
    for (const int field : fields) names.add([&] { return links_.cite(field); });
    return names;
  }

  Amounts lengths_of_lines() const {
    std::vector<int> rivals = other_numbers();
    std::erase_if(rivals, [&](int field) {
      const FieldName& name = links_.name(field);
      return !looks_like_money(field) && !(name.fit(Meaning::cost) && name.plain() != "length");
    });
    Amounts lengths = measures_.distances();
    reading_.guess(
        !rivals.empty(), records_.at_header(),
        fmt::format("each line costs its length{}{}",
                    lengths.unit.empty() ? "" : " in " + lengths.unit.symbol,
                    rivals.empty() ? "" : ", though there is " + cite_all(rivals).text()),
        "--cost-field distance or --cost-field NAME settles it");
    return lengths;
  }

  void doubt_unit_costs() const {
    Listing others = cite_all(other_numbers());
    if (measures_.has_coordinates())
      others.add([] { return "the 'distance' between the coordinates"; });
    reading_.guess(!others.empty(), records_.at_header(),
                   "no field is read as a cost, so each link costs 1" +
                       (others.empty() ? "" : ", though there is " + others.text()),
                   "--cost-field NAME or --cost-field none settles it");
  }

  Measures& measures_;
  Fields& links_;
  const Records& records_;
  Reading& reading_;
};

}  // namespace

Costs read_costs(Measures& measures, const std::vector<std::string>& likely) {
  return CostReader(measures).read(likely);
}

}  // namespace treecast::io
