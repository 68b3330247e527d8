#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace treecast::io {

/// What a header or an attribute's name can stand for.
enum class Meaning {
  id,
  label,
  x,
  y,
  z,
  position,  ///< All coordinates in one field.
  latitude,
  longitude,
  role,
  source,  ///< Yes or no.
  destination,
  relay,
  reliability,
  delay,
  deadline,
  from,
  to,
  cost,
  reverse_cost,
  length,
  directed,
  two_way,
  link_reliability,
  rssi,
  tx_power,
  sensitivity,
  prize,
  node_cost,
  // Those that treecast cannot solve for, and warns of.
  range,
  in_service,
  out_of_service,
};

/// As `--node-field` and `--link-field` spell it.
std::string_view name_of(Meaning meaning);

/// How well a name fits a meaning. Lower ranks are likelier.
struct Fit {
  size_t rank = 0;
  bool is_doubtful = false;  ///< The name often means something else, as "time" does.
};

/// A field's name, taken apart. Letter case and punctuation do not count.
class FieldName {
 public:
  explicit FieldName(std::string_view written);

  /// Its letters and digits, without the unit.
  const std::string& plain() const { return plain_; }
  /// For a nested field such as "data.weight", the same of the last part; else `plain`.
  const std::string& leaf() const { return leaf_; }
  /// A unit that the name does not state itself, such as "ms" or "EUR/km".
  void set_unit(std::string_view unit);
  const std::string& unit() const { return unit_; }
  /// For a rate such as "cost/km", the length that it is for: here "km", or "unit" if it is not
  /// said.
  const std::string& per() const { return per_; }

  std::optional<Fit> fit(Meaning meaning) const;
  bool is_nested() const { return leaf_ != plain_; }
  /// Nested under "style", "font" or the like, where even a "weight" or a "type" is about looks.
  bool is_styling() const { return is_styling_; }
  /// The blank header, or its stand-in, of the column of row names that pandas writes.
  bool is_index() const;

 private:
  std::vector<std::string> without_units(std::string_view text);

  std::string plain_;
  std::string leaf_;
  std::string unit_;
  std::string per_;
  bool is_styling_ = false;
  bool has_price_word_ = false;
};

/// How well two names fit as a link's ends; none if they do not. Those that belong together, as
/// "Site A" and "Site B" do, come before any mixed pair, and only such a pair is not doubtful.
std::optional<Fit> fit_as_ends(const FieldName& from, const FieldName& to);
/// A quick test that the second name of such a pair passes, and few others do.
bool could_be_head(const FieldName& name);

/// Whether a flag's text names a field: as it is written, or without its unit.
bool is_name_of(std::string_view given, std::string_view field);

}  // namespace treecast::io
