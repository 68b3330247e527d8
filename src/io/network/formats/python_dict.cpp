#include "io/network/formats/python_dict.hpp"

#include "io/text/lines.hpp"

namespace treecast::io {
namespace {

/// Takes the text up to a comma, colon or closing brace outside any quotes and brackets.
std::string_view take_literal(std::string_view& text) {
  int depth = 0;
  char quote = '\0';
  size_t at = 0;
  for (; at < text.size(); ++at) {
    const char c = text[at];
    if (quote != '\0') {
      at += c == '\\' ? 1 : 0;
      quote = c == quote ? '\0' : quote;
    } else if (depth == 0 && (c == ',' || c == ':' || c == '}')) {
      break;
    } else if (c == '\'' || c == '"') {
      quote = c;
    } else {
      depth += static_cast<int>(c == '(' || c == '[' || c == '{' || c == '<') -
               static_cast<int>(c == ')' || c == ']' || c == '}' || c == '>');
    }
  }
  const std::string_view literal = text.substr(0, at);
  text.remove_prefix(literal.size());
  return trim(literal);
}

std::string value_of(std::string_view literal) {
  // NumPy 2 prints a number as np.float64(2.5).
  if (literal.starts_with("np.") && literal.ends_with(')')) {
    literal.remove_suffix(1);
    literal.remove_prefix(literal.find('(') + 1);
  }
  if (literal.starts_with("np.") && literal.ends_with('_'))
    literal = literal.substr(3, literal.size() - 4);
  const bool is_quoted = literal.size() >= 2 && (literal[0] == '\'' || literal[0] == '"') &&
                         literal.back() == literal[0];
  if (is_quoted) return std::string(literal.substr(1, literal.size() - 2));
  return literal == "None" || literal == "null" ? "" : std::string(literal);
}

bool take_character(std::string_view& text, char wanted) {
  text = trim(text);
  const bool is_there = text.starts_with(wanted);
  text.remove_prefix(is_there ? 1 : 0);
  return is_there;
}

}  // namespace

std::optional<std::vector<std::pair<std::string, std::string>>> to_dictionary(
    std::string_view text) {
  constexpr size_t kDeepestDictionary = 100;
  if (!take_character(text, '{')) return std::nullopt;
  std::vector<std::pair<std::string, std::string>> entries;
  std::vector<std::string> prefixes{""};
  while (!prefixes.empty()) {
    if (take_character(text, '}')) {
      prefixes.pop_back();
    } else {
      const std::string key = prefixes.back() + value_of(take_literal(text));
      if (!take_character(text, ':') || prefixes.size() > kDeepestDictionary) return std::nullopt;
      if (take_character(text, '{')) {
        prefixes.push_back(key + ".");
        continue;
      }
      entries.emplace_back(key, value_of(take_literal(text)));
    }
    if (!prefixes.empty()) take_character(text, ',');
  }
  return trim(text).empty() ? std::optional(std::move(entries)) : std::nullopt;
}

}  // namespace treecast::io
