#include "io/network/formats/table_header.hpp"

#include <algorithm>

namespace treecast::io {
namespace {

class HeaderNames {
 public:
  HeaderNames(const std::vector<std::string>& fields, const ReadOptions& options)
      : fields_(fields), options_(options) {
    for (const std::string& field : fields) {
      const auto names_it = [&](const std::string& given) { return is_name_of(given, field); };
      if (std::ranges::none_of(options.ignored_fields, names_it)) names_.emplace_back(field);
    }
  }

  bool has(Meaning meaning, Table table = Table::nodes) const {
    const auto& stated = table == Table::nodes ? options_.node_fields : options_.link_fields;
    const auto given = stated.find(std::string(name_of(meaning)));
    if (given != stated.end() && std::ranges::any_of(fields_, [&](const std::string& field) {
          return is_name_of(given->second, field);
        }))
      return true;
    return std::ranges::any_of(
        names_, [&](const FieldName& name) { return name.fit(meaning).has_value(); });
  }

  bool has_coordinates() const {
    return (has(Meaning::x) && has(Meaning::y)) ||
           (has(Meaning::latitude) && has(Meaning::longitude));
  }
  bool has_ids() const { return has(Meaning::id) || (!names_.empty() && names_[0].is_index()); }

  bool has_ends() const {
    if (has(Meaning::from, Table::links) && has(Meaning::to, Table::links)) return true;
    return std::ranges::any_of(names_, [&](const FieldName& to) {
      return could_be_head(to) && std::ranges::any_of(names_, [&](const FieldName& from) {
               return fit_as_ends(from, to).has_value();
             });
    });
  }
  /// Nodes may have a start and an end in time, a wind of u and v, or yes or no for source and
  /// target.
  bool has_sure_ends() const {
    const auto is_sure = [](const FieldName& name) {
      return name.fit(Meaning::from) && !is_among(name.leaf(), "start u origin source");
    };
    return has_ends() && (options_.link_fields.contains("from") ||
                          std::ranges::any_of(names_, is_sure) || has(Meaning::cost, Table::links));
  }

  bool describes_nodes() const {
    using enum Meaning;
    const auto count =
        std::ranges::count_if(std::array{label, position, role, source, destination, reliability,
                                         deadline, delay, prize, node_cost},
                              [&](Meaning meaning) { return has(meaning); });
    // A lone "name" is both the id and a label.
    const bool has_own_id = std::ranges::any_of(
        names_, [](const FieldName& name) { return name.fit(id) && !name.fit(label); });
    const bool begins_with_id = !names_.empty() && is_among(names_[0].plain(), "id osmid nodeid");
    return has(position) || begins_with_id ||
           (has_ids() && count > (has(label) && !has_own_id ? 1 : 0));
  }

 private:
  const std::vector<std::string>& fields_;
  const ReadOptions& options_;
  std::vector<FieldName> names_;
};

}  // namespace

std::optional<Table> kind_of_table(const std::vector<std::string>& fields,
                                   const ReadOptions& options) {
  const HeaderNames names(fields, options);
  if (names.has_coordinates())
    return names.has_sure_ends() || (names.has_ends() && !names.has_ids()) ? Table::links
                                                                           : Table::nodes;
  if (names.has_ends()) return Table::links;
  return names.describes_nodes() ? std::optional(Table::nodes) : std::nullopt;
}

bool is_about_terminals(std::string_view words) {
  return is_among(letters_of(words),
                  "terminal terminals destination destinations customer customers targets "
                  "receivers maxhops hoplimit maxdelay delaybound minreliability");
}

bool has_both_kinds(const std::vector<std::string>& fields, const ReadOptions& options) {
  const HeaderNames names(fields, options);
  return names.has_coordinates() && names.has(Meaning::id) && names.has_sure_ends() &&
         !options.link_fields.contains("from");
}

}  // namespace treecast::io
