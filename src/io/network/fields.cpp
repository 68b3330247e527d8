#include "io/network/fields.hpp"

#include <algorithm>

#include "io/network/numerals.hpp"
#include "util/containers.hpp"
#include "util/words.hpp"

namespace treecast::io {

std::map<Meaning, std::string> stated_fields(const ReadOptions& options, Table table) {
  using enum Meaning;
  const bool of_nodes = table == Table::nodes;
  const std::vector<Meaning> possible =
      of_nodes ? std::vector{id,          label,     x,        y,         z,           position,
                             latitude,    longitude, role,     source,    destination, relay,
                             reliability, delay,     deadline, node_cost, prize,       sensitivity}
               : std::vector{from,     to,         cost,    reverse_cost,     length,
                             delay,    directed,   two_way, link_reliability, rssi,
                             tx_power, sensitivity};
  std::map<Meaning, std::string> stated;
  for (const auto& [name, field] : of_nodes ? options.node_fields : options.link_fields) {
    const auto found = std::ranges::find(possible, name, name_of);
    if (found == possible.end()) {
      Listing names;
      for (const Meaning meaning : possible) names.add([&] { return name_of(meaning); });
      throw InputError(fmt::format("--{}-field has no meaning {}; it has {}",
                                   of_nodes ? "node" : "link", cited(name), names.text()));
    }
    stated[*found] = field;
  }
  if (!of_nodes && options.cost_field) stated[cost] = *options.cost_field;
  if (!of_nodes && options.delay_field) stated[delay] = *options.delay_field;
  if (!of_nodes && options.reliability_field) stated[link_reliability] = *options.reliability_field;
  return stated;
}

Fields::Fields(const Records& its_records, Table table, Reading& its_reading)
    : records(its_records),
      reading(its_reading),
      table_(table),
      stated_(stated_fields(reading.options, table)),
      first_finding_(reading.findings.fields.size()) {
  for (int k = 0; k < size_of(records.fields); ++k) {
    const std::string& written = records.fields[k];
    FieldName& name = names_.emplace_back(written);
    if (records.units.contains(k)) name.set_unit(records.units.at(k));
    if (const std::optional<std::string> unit = reading.stated_unit(written)) name.set_unit(*unit);
    is_free_.push_back(static_cast<char>(!reading.ignores(written)));
    reading.findings.fields.push_back(
        {table == Table::nodes ? "nodes" : "links", written, is_free(k) ? "" : "ignored"});
  }
  for (const auto& [meaning, given] : stated_) {
    // One field may be a link's length, its cost and its delay, and a label may be the id.
    const bool is_shared =
        meaning == Meaning::label || meaning == Meaning::length ||
        (table == Table::links && (meaning == Meaning::cost || meaning == Meaning::delay));
    if (!is_shared && (given != "none" || find(given) >= 0)) is_free_[get(given)] = 0;
  }
}

std::string Fields::cite(int field) const {
  return records.fields[field].empty() ? fmt::format("the unnamed column {}", field + 1)
                                       : cited(records.fields[field]);
}

std::string Fields::as_argument(int field) const {
  const std::string& written = records.fields[field];
  const auto is_safe = [](char c) {
    return is_letter(c) || is_digit(c) || c == '_' || c == '.' || c == '/';
  };
  return written.empty()                         ? "index"
         : std::ranges::all_of(written, is_safe) ? written
                                                 : cited(written);
}

std::string Fields::flag_with(Meaning meaning, const std::string& value) const {
  if (table_ == Table::links && (meaning == Meaning::cost || meaning == Meaning::delay ||
                                 meaning == Meaning::link_reliability))
    return fmt::format("--{}-field {}", name_of(meaning), value);
  return fmt::format("--{}-field {}={}", table_ == Table::nodes ? "node" : "link", name_of(meaning),
                     value);
}

std::string Fields::flag_for(Meaning meaning, int field) const {
  return flag_with(meaning, field < 0 ? "NAME" : as_argument(field));
}

std::string Fields::flag_for_none(Meaning meaning) const { return flag_with(meaning, "none"); }

std::string Fields::flag_to_ignore(int field) const {
  const std::string& written = records.fields[field];
  // The flag takes a list, in which a name with a comma needs quotes of its own.
  return "--ignore-field " +
         (written.find(',') == std::string::npos ? as_argument(field) : "'\"" + written + "\"'");
}

std::string Fields::state_or_ignore(Meaning meaning, int field) const {
  return flag_for(meaning, field) + " or " + flag_to_ignore(field) + " settles it";
}

std::optional<std::string> Fields::stated(Meaning meaning) const {
  const auto found = stated_.find(meaning);
  return found == stated_.end() ? std::nullopt : std::optional(found->second);
}

int Fields::find(std::string_view given) const {
  const std::vector<std::string>& all = records.fields;
  auto found = std::ranges::find(all, given);
  if (found == all.end()) found = std::ranges::find(all, lower_case(given), lower_case);
  if (found == all.end())
    found = std::ranges::find_if(
        all, [&](const std::string& field) { return is_name_of(given, field); });
  if (found != all.end()) return static_cast<int>(found - all.begin());
  const std::string plain = FieldName(given).plain();
  for (const auto part : {&FieldName::plain, &FieldName::leaf}) {
    if (!plain.empty() && std::ranges::count(names_, plain, part) == 1)
      return static_cast<int>(std::ranges::find(names_, plain, part) - names_.begin());
  }
  return -1;
}

int Fields::get(std::string_view given) const {
  if (const int field = find(given); field >= 0) return field;
  Listing all;
  for (int k = 0; k < size_of(names_); ++k) all.add([&] { return cite(k); });
  records.at_header().fail("there is no field {}; there are {}", cited(given), all.text());
}

std::vector<int> Fields::candidates(Meaning meaning) const {
  if (const std::optional<std::string> given = stated(meaning))
    return *given == "none" && find(*given) < 0 ? std::vector<int>() : std::vector{get(*given)};
  std::vector<int> fitting = free_fields();
  std::erase_if(fitting, [&](int field) { return !names_[field].fit(meaning); });
  std::ranges::stable_sort(fitting, {},
                           [&](int field) { return names_[field].fit(meaning)->rank; });
  return fitting;
}

int Fields::best_of(const std::vector<int>& fields, Meaning meaning) const {
  const auto rank = [&](int field) { return names_[field].fit(meaning).value_or(Fit{}).rank; };
  std::vector<int> tied = fields;
  std::erase_if(tied, [&](int field) { return rank(field) != rank(fields.front()); });
  if (tied.size() > 1) {
    // Beside "cost_s", "cost" is the cost.
    std::erase_if(
        tied, [&](int field) { return !same_word(records.fields[field], names_[field].plain()); });
    if (tied.size() == 1) return tied.front();
    records.at_header().fail("it is ambiguous whether {} or {} is meant: name one with {}",
                             cite(fields[0]), cite(fields[1]), flag_for(meaning));
  }
  return fields.empty() ? -1 : fields.front();
}

bool Fields::is_doubtful(int field, Meaning meaning) const {
  return !stated(meaning) && names_[field].fit(meaning).value_or(Fit{}).is_doubtful;
}

std::vector<int> Fields::free_fields() const {
  std::vector<int> fields = indices(size_of(names_));
  std::erase_if(fields, [&](int field) { return !is_free(field); });
  return fields;
}

bool Fields::has_number(int field) const {
  return std::ranges::any_of(records.rows,
                             [&](const Records::Row& row) { return is_numeral(row[field]); });
}

bool Fields::has_only_numbers(int field) const {
  return std::ranges::all_of(records.rows,
                             [&](const Records::Row& row) { return is_numeral(row[field]); });
}

bool Fields::has_value(int field) const {
  return std::ranges::any_of(records.rows,
                             [&](const Records::Row& row) { return !is_missing(row[field]); });
}

void Fields::take(int field, std::string_view as, const std::string& unit) {
  if (field < 0) return;
  // A length that is the delay, or a part of it, may be the cost too.
  if (!as.ends_with("delay") && as != "length" && as != "unit") is_free_[field] = 0;
  std::string& meaning = finding(field).meaning;
  if (meaning == "ignored")
    records.at_header().fail("{} is both named as the {} and ignored", cite(field), as);
  if (meaning != as) meaning += fmt::format("{}{}", meaning.empty() ? "" : ", ", as);
  if (!unit.empty()) finding(field).unit = unit;
}

void Fields::finish() {
  Listing skipped;
  for (int k = 0; k < size_of(names_); ++k) {
    if (!finding(k).meaning.empty()) continue;
    finding(k).meaning = "skipped";
    skipped.add([&] { return cite(k); });
  }
  const char* const kind = table_ == Table::nodes ? "node" : "link";
  if (!skipped.empty())
    reading.note(records.at_header(),
                 fmt::format("skipped the {} fields {}", kind, skipped.text()));
  if (records.lacks_parts)
    reading.note(
        records.at_header(),
        fmt::format("the {}s have too many nested fields, and the last are skipped", kind));
}

}  // namespace treecast::io
