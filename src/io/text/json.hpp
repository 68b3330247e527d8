#pragma once

#include <array>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace treecast::io {

using Json = nlohmann::ordered_json;
/// Keeping the keys in order would make parsing quadratic in their number.
using ParsedJson = nlohmann::json;

/// Throws `InputError` with the line, also for nesting too deep to be meant.
ParsedJson parse_json(std::string_view text, const std::string& name);

/// A string as it is, null as nothing, and any other value as JSON.
std::string text_of(const ParsedJson& value);

/// The string under a key of the outermost object, as written; or empty. It parses nothing.
std::string_view top_level_text(std::string_view text, std::string_view key);

/// Python writes NaN and Infinity, which JSON lacks. This makes them strings.
std::string with_quoted_nans(std::string_view text);

/// The lines on which the objects of a list begin. The list is within `list_depth` brackets, its
/// own included, and has this key unless it is the whole document. The text must be valid JSON.
std::vector<long> lines_of_objects(std::string_view text, std::string_view key, int list_depth);

/// A whole number without a decimal point; null for none.
Json json_number(std::optional<double> value);

/// An object with one key a line, and one element a line in its lists.
std::string json_text(const Json& object);

inline constexpr int kResultFormat = 1;
/// In the order of `Certificate::Case::Kind`.
inline constexpr std::array<std::string_view, 5> kCaseKinds{"power", "node", "link", "bound",
                                                            "empty"};

}  // namespace treecast::io
