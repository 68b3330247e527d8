#include "io/network/reading.hpp"

#include <algorithm>

#include "io/network/field_names.hpp"

namespace treecast::io {

void Reading::tell(bool is_warning, const std::string& message) {
  (is_warning ? findings.warnings : findings.notes).push_back(message);
  const auto& callback = is_warning && options.on_warning ? options.on_warning : options.on_note;
  is_in_callback_ = true;
  if (callback) callback(message);
  is_in_callback_ = false;
}

void Reading::note(const Where& where, std::string_view message) {
  tell(false, fmt::format("{}:{}: {}", where.file, where.line, message));
}

void Reading::warn(const Where& where, std::string_view cause, std::string_view remedy) {
  tell(true, fmt::format("{}:{}: {}; {}", where.file, where.line, cause, remedy));
}

void Reading::guess(bool matters, const Where& where, std::string_view cause,
                    std::string_view remedy) {
  if (matters) {
    warn(where, cause, remedy);
  } else {
    note(where, cause);
  }
}

Need Reading::need_under(bool its_limit_is_set) const {
  const Overrides& flags = options.overrides;
  const bool has_other_limit = flags.max_delay || flags.max_hops || flags.min_reliability;
  return its_limit_is_set                              ? Need::now
         : options.limits_are_final || has_other_limit ? Need::never
                                                       : Need::later;
}

void Reading::report_skipped(Need need, std::string_view what, const InputError& error) {
  tell(need == Need::later,
       fmt::format("{}; skipped {}{}", error.what(), what,
                   need == Need::later ? "; correct the file, or settle it with --ignore-field"
                                       : ", which this problem does not use"));
}

bool Reading::ignores(std::string_view field) {
  bool is_named = false;
  for (const std::string& name : options.ignored_fields) {
    if (!is_name_of(name, field)) continue;
    met_.insert(name);
    is_named = true;
  }
  return is_named;
}

std::optional<std::string> Reading::stated_unit(std::string_view field) {
  for (const auto& [name, unit] : options.field_units) {
    if (!is_name_of(name, field)) continue;
    met_.insert(name);
    return unit == "none" ? "" : unit;
  }
  return std::nullopt;
}

void Reading::check_named_fields(const std::string& file) const {
  const auto check = [&](const std::string& name, const char* flag) {
    if (met_.contains(name)) return;
    throw InputError(
        fmt::format("{}: there is no field {}, which {} names; `treecast inspect` lists the fields",
                    file, cited(name), flag));
  };
  for (const std::string& name : options.ignored_fields) check(name, "--ignore-field");
  for (const auto& [name, unit] : options.field_units) check(name, "--field-unit");
}

}  // namespace treecast::io
