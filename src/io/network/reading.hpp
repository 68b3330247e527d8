#pragma once

#include <set>
#include <string>
#include <string_view>

#include "io/text/lines.hpp"
#include "treecast/files.hpp"

namespace treecast::io {

/// Whether the problem uses a field: it does, it would under a limit that the caller may yet set,
/// or it does not.
enum class Need { now, later, never };

/// One reading of a network, and the rule that all formats share:
/// - What the file states clearly is read so, with a note at most.
/// - A guess or a skipped field that could change the answer is a warning, which names the cause
///   and the flag that settles it.
/// - A fault is an error only in a field that the problem uses.
class Reading {
 public:
  Reading(const ReadOptions& its_options, Inspection& its_findings)
      : options(its_options), findings(its_findings) {}

  void note(const Where& where, std::string_view message);
  void warn(const Where& where, std::string_view cause, std::string_view remedy);
  /// A warning if the guess could change the answer, and else a note.
  void guess(bool matters, const Where& where, std::string_view cause, std::string_view remedy);

  /// The need of a field that only one kind of limit uses.
  Need need_under(bool its_limit_is_set) const;
  /// Calls `read`. Unless the need is `now`, its error only skips the field.
  template <class Read>
  void attempt(Need need, std::string_view what, Read read) {
    try {
      read();
    } catch (const InputError& error) {
      if (need == Need::now || is_in_callback_) throw;
      report_skipped(need, what, error);
    }
  }

  /// Whether `--ignore-field` names it.
  bool ignores(std::string_view field);
  /// What `--field-unit` says of it; empty for "none".
  std::optional<std::string> stated_unit(std::string_view field);
  void add_fields_met_by(const Reading& other) {
    met_.insert(other.met_.begin(), other.met_.end());
  }
  /// Throws unless each field that those two flags name was asked for.
  void check_named_fields(const std::string& file) const;

  const ReadOptions& options;
  Inspection& findings;
  std::vector<int> link_rows;  ///< The row that each link came from, unless they are a map's lines.

 private:
  void tell(bool is_warning, const std::string& message);
  void report_skipped(Need need, std::string_view what, const InputError& error);

  std::set<std::string> met_;
  bool is_in_callback_ = false;  ///< Stays set if the caller's callback throws.
};

/// What a format's reader gets: decoded text.
struct Source {
  std::string_view text;
  const std::string& name;
  Reading& reading;

  Where at(long line) const { return {name, line}; }
};

}  // namespace treecast::io
