#pragma once

#include <CLI/CLI.hpp>
#include <optional>
#include <string>

#include "io/text/lines.hpp"

namespace treecast::cli {

/// CLI11 would take an empty value for "not given", "nan" for a number and -1 for a seed.
inline const CLI::Validator& amount() {
  static const CLI::Validator kAmount(
      [](const std::string& text) {
        return io::to_number(text).value_or(-1) >= 0
                   ? std::string()
                   : io::cited(text) + " is not a number of at least 0";
      },
      "");
  return kAmount;
}

template <class Target>
CLI::Option* add_number(CLI::App& app, const std::string& flag, const char* name, Target& target,
                        const std::string& help) {
  return app.add_option(flag, target, help)->type_name(name)->check(amount());
}

inline void add_text(CLI::App& app, const std::string& flag, const char* name,
                     std::optional<std::string>& target, const std::string& help) {
  app.add_option_function<std::string>(
         flag, [&target](const std::string& text) { target = text; }, help)
      ->type_name(name);
}

}  // namespace treecast::cli
