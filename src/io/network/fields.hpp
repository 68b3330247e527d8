#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "io/network/field_names.hpp"
#include "io/network/reading.hpp"
#include "io/network/records.hpp"

namespace treecast::io {

enum class Table { nodes, links };

/// What `--node-field` or `--link-field` says: the field, or "none", for each meaning named. Throws
/// for a meaning that the table cannot have.
std::map<Meaning, std::string> stated_fields(const ReadOptions& options, Table table);

/// The fields of the nodes or of the links, and what each has been taken for. A field is *free*
/// until it is taken for what only it can be, unless a flag ignores it or keeps it for another
/// meaning.
class Fields {
 public:
  Fields(const Records& its_records, Table table, Reading& its_reading);

  const FieldName& name(int field) const { return names_[field]; }
  /// In quotes, for a message.
  std::string cite(int field) const;
  /// The flag that gives a meaning to a field, or to some field if it is -1, or to "none".
  std::string flag_for(Meaning meaning, int field = -1) const;
  std::string flag_for_none(Meaning meaning) const;
  std::string flag_to_ignore(int field) const;
  /// The remedy of a warning that a field may or may not have this meaning.
  std::string state_or_ignore(Meaning meaning, int field) const;

  /// The text of the flag for this meaning, if there is one.
  std::optional<std::string> stated(Meaning meaning) const;
  /// The field that a flag's text names, or -1.
  int find(std::string_view given) const;
  /// The same, but throws if there is none.
  int get(std::string_view given) const;

  /// The stated field alone, or else the free ones whose names fit, the best first.
  std::vector<int> candidates(Meaning meaning) const;
  /// The first of these fields, or -1. Throws if the second fits exactly as well.
  int best_of(const std::vector<int>& fields, Meaning meaning) const;
  int best(Meaning meaning) const { return best_of(candidates(meaning), meaning); }
  /// Whether only its name suggests the meaning, and that weakly.
  bool is_doubtful(int field, Meaning meaning) const;
  std::vector<int> free_fields() const;
  bool is_free(int field) const { return is_free_[field] != 0; }

  /// Whether any cell is a number; whether any is not missing.
  bool has_number(int field) const;
  bool has_value(int field) const;
  bool has_only_numbers(int field) const;

  /// Does nothing for -1.
  void take(int field, std::string_view as, const std::string& unit = "");
  /// Notes the fields that were not taken.
  void finish();

  const Records& records;
  Reading& reading;

 private:
  Inspection::Field& finding(int field) const {
    return reading.findings.fields[first_finding_ + field];
  }
  std::string flag_with(Meaning meaning, const std::string& value) const;
  std::string as_argument(int field) const;

  Table table_;
  std::vector<FieldName> names_;
  std::map<Meaning, std::string> stated_;
  std::vector<char> is_free_;
  size_t first_finding_;
};

}  // namespace treecast::io
