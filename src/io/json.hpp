#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <string_view>

namespace treecast::io {

using Json = nlohmann::ordered_json;

/// Throws `InputError` with the line, also for nesting too deep to be meant.
Json parse_json(std::string_view text, const std::string& name);

/// A whole number without a decimal point; null for none.
Json json_number(std::optional<double> value);

/// An object with one key a line, and one element a line in its lists.
std::string json_text(const Json& object);

}  // namespace treecast::io
