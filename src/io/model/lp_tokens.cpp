#include "io/model/lp_tokens.hpp"

#include <array>
#include <charconv>

#include "io/text/lines.hpp"

namespace treecast::io {
namespace {

using Kind = LpToken::Kind;

/// A keyword counts only at the start of a line. An empty meaning marks one that is not supported.
constexpr std::array<std::pair<std::string_view, std::string_view>, 32> kKeywords{{
    {"minimize", "min"},
    {"minimise", "min"},
    {"minimum", "min"},
    {"min", "min"},
    {"maximize", "max"},
    {"maximise", "max"},
    {"maximum", "max"},
    {"max", "max"},
    {"subject to", "rows"},
    {"such that", "rows"},
    {"s.t.", "rows"},
    {"st.", "rows"},
    {"st", "rows"},
    {"lazy constraints", "rows"},
    {"bounds", "bounds"},
    {"bound", "bounds"},
    {"general constraints", ""},
    {"user cuts", ""},
    {"sos", ""},
    {"generals", "general"},
    {"general", "general"},
    {"gen", "general"},
    {"integers", "general"},
    {"integer", "general"},
    {"binaries", "binary"},
    {"binary", "binary"},
    {"bin", "binary"},
    {"semi-continuous", "semi"},
    {"semis", "semi"},
    {"semi", "semi"},
    {"end", "end"},
    {"pwlobj", ""},
}};

void take_keyword(std::string_view& line, const Lines& lines, std::vector<LpToken>& tokens) {
  for (const auto& [spelling, meaning] : kKeywords) {
    if (!same_word(line.substr(0, spelling.size()), spelling)) continue;
    const std::string_view after = line.substr(spelling.size());
    const bool ends_with_colon =
        trim(after) == ":" || (tokens.empty() && trim(after).starts_with(':'));
    // "bin: x >= 1" and "gen <= 4" are a row and a column that happen to have such names.
    const bool is_name =
        !after.empty() && (!is_blank(after[0]) || trim(after).find_first_of(":<>=") == 0);
    if (is_name && !ends_with_colon) continue;
    if (meaning.empty())
      lines.fail("the section {} is not supported", cited(line.substr(0, spelling.size())));
    tokens.push_back({Kind::section, meaning, lines.line});
    line = trim(after).substr(ends_with_colon ? 1 : 0);
    return;
  }
}

/// Reads one token from the front of the line, and returns its length.
size_t take_token(std::string_view line, const Lines& lines, std::vector<LpToken>& tokens) {
  const char first = line[0];
  size_t length = 1;
  LpToken token{Kind::name, {}, lines.line};
  if (first == '[' || first == '^' || first == '*') {
    lines.fail("products and quadratic terms are not supported");
  } else if (first == '<' || first == '>' || first == '=') {
    length = line.size() > 1 && std::string_view("<>=").find(line[1]) != std::string::npos ? 2 : 1;
    const std::string_view written = line.substr(0, length);
    if (written == "<>" || written == "><") lines.fail("{} is not a comparison", cited(written));
    const size_t strict = written.find_first_of("<>");
    token = {Kind::comparison, strict == std::string::npos ? "=" : written.substr(strict, 1),
             lines.line};
  } else if (first == '+' || first == '-' || first == ':') {
    if (line.starts_with("->")) lines.fail("indicator constraints are not supported");
    token.kind = first == ':' ? Kind::colon : Kind::sign;
  } else if (is_digit(first) || first == '.') {
    double unused = 0;
    length = std::max<size_t>(
        std::from_chars(line.data(), line.data() + line.size(), unused).ptr - line.data(), 1);
    token.kind = Kind::number;
  } else {
    length = std::min(line.find_first_of(" \t\v\f+-<>=:^*"), line.size());
    if (same_word(line.substr(0, length), "inf") || same_word(line.substr(0, length), "infinity"))
      token.kind = Kind::number;
  }
  if (token.text.empty()) token.text = line.substr(0, length);
  tokens.push_back(token);
  return length;
}

}  // namespace

std::vector<LpToken> lp_tokens(std::string_view text, const std::string& name) {
  std::vector<LpToken> tokens;
  Lines lines(text, name);
  while (lines.next()) {
    std::string_view line = trim(lines.text().substr(0, lines.text().find('\\')));
    take_keyword(line, lines, tokens);
    for (line = trim(line); !line.empty(); line = trim(line))
      line.remove_prefix(take_token(line, lines, tokens));
  }
  tokens.push_back({Kind::end_of_file, "the end of the file", lines.line});
  return tokens;
}

}  // namespace treecast::io
