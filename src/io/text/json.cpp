#include "io/text/json.hpp"

#include <algorithm>
#include <cmath>

#include "io/text/lines.hpp"

namespace treecast::io {
namespace {

constexpr int kDeepestNesting = 100;

void check_nesting(std::string_view text, const std::string& name) {
  Where where{name, 1};
  int depth = 0;
  bool in_string = false;
  for (size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    where.line += static_cast<int>(c == '\n');
    in_string = in_string != (c == '"');
    if (in_string) {
      at += static_cast<int>(c == '\\');
      continue;
    }
    depth += static_cast<int>(c == '[' || c == '{') - static_cast<int>(c == ']' || c == '}');
    if (depth > kDeepestNesting) where.fail("nested deeper than the limit of {}", kDeepestNesting);
  }
}

std::string one_line(const Json& value) {
  const auto dump = [](const Json& part) {
    return part.dump(-1, ' ', false, Json::error_handler_t::replace);
  };
  if (!value.is_object()) return dump(value);
  std::string text;
  for (const auto& [key, member] : value.items())
    text += (text.empty() ? "" : ", ") + dump(key) + ": " + dump(member);
  return "{" + text + "}";
}

}  // namespace

std::string text_of(const ParsedJson& value) {
  return value.is_null() ? "" : value.is_string() ? value.get<std::string>() : value.dump();
}

std::string_view top_level_text(std::string_view text, std::string_view key) {
  std::string_view last;
  char before = ' ';
  int depth = 0;
  for (size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    depth += static_cast<int>(c == '[' || c == '{') - static_cast<int>(c == ']' || c == '}');
    if (c == '"') {
      const size_t start = ++at;
      for (; at < text.size() && text[at] != '"'; ++at) at += static_cast<size_t>(text[at] == '\\');
      if (depth == 1 && before == ':' && last == key) return text.substr(start, at - start);
      last = text.substr(start, at - start);
    }
    if (!is_blank(c)) before = c;
  }
  return "";
}

std::string with_quoted_nans(std::string_view text) {
  std::string strict;
  bool in_string = false;
  for (size_t at = 0; at < text.size(); ++at) {
    const std::string_view rest = text.substr(at);
    const size_t length = in_string                       ? 0
                          : rest.starts_with("NaN")       ? 3
                          : rest.starts_with("Infinity")  ? 8
                          : rest.starts_with("-Infinity") ? 9
                                                          : 0;
    if (length > 0) {
      strict += '"' + std::string(rest.substr(0, length)) + '"';
      at += length - 1;
      continue;
    }
    in_string = in_string != (text[at] == '"');
    strict += text[at];
    if (in_string && text[at] == '\\' && at + 1 < text.size()) strict += text[++at];
  }
  return strict;
}

ParsedJson parse_json(std::string_view text, const std::string& name) {
  check_nesting(text, name);
  try {
    return ParsedJson::parse(text);
  } catch (const Json::parse_error& error) {
    const std::string_view what = error.what();
    const std::string_view before = text.substr(0, std::min(error.byte, text.size()) - 1);
    throw InputError(name, 1 + std::ranges::count(before, '\n'),
                     "not valid JSON: " + std::string(what.substr(what.find(": ") + 2, 200)));
  } catch (const Json::out_of_range&) {
    throw InputError(name + ": a number is too large");
  }
}

std::vector<long> lines_of_objects(std::string_view text, std::string_view key, int list_depth) {
  std::vector<long> lines;
  std::string_view last_key;
  long line = 1;
  int depth = 0;
  for (size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '"') {
      const size_t start = ++at;
      for (; text[at] != '"'; ++at) at += static_cast<size_t>(text[at] == '\\');
      if (depth == list_depth - 1) last_key = text.substr(start, at - start);
    }
    if (c == '{' && depth == list_depth && last_key == key) lines.push_back(line);
    line += static_cast<int>(c == '\n');
    depth += static_cast<int>(c == '[' || c == '{') - static_cast<int>(c == ']' || c == '}');
  }
  return lines;
}

Json json_number(std::optional<double> value) {
  if (!value || !std::isfinite(*value)) return nullptr;
  if (*value == std::floor(*value) && std::abs(*value) < 0x1p53)
    return static_cast<std::int64_t>(*value);
  return *value;
}

std::string json_text(const Json& object) {
  std::string text;
  for (const auto& [key, value] : object.items()) {
    text += (text.empty() ? "{\n  " : ",\n  ") + one_line(key) + ": ";
    if (!value.is_array() || value.empty()) {
      text += one_line(value);
      continue;
    }
    const char* separator = "[\n    ";
    for (const Json& element : value)
      text += std::exchange(separator, ",\n    ") + one_line(element);
    text += "\n  ]";
  }
  return text + "\n}\n";
}

}  // namespace treecast::io
