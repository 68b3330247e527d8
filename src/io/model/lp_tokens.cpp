#include "io/model/lp_tokens.hpp"

#include <charconv>

#include "io/model/lp_sections.hpp"
#include "io/text/lines.hpp"

namespace treecast::io {
namespace {

using Kind = LpToken::Kind;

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
  LpSections sections(text, name);
  Lines lines(text, name);
  std::optional<LpKeyword> section;
  while (lines.next()) {
    std::string_view line = trim(lines.text().substr(0, lines.text().find('\\')));
    if (const std::optional<LpKeyword> opened = sections.opened_by(lines, tokens)) {
      section = opened;
      line = trim(opened->rest);
      tokens.push_back({Kind::section, opened->section, lines.line});
    }
    if (line.empty()) continue;
    if (section && section->section == "unsupported")
      Where{name, section->line}.fail("the section {} is not supported", cited(section->written));
    if (line.ends_with(';') && tokens.size() == 1)
      lines.fail(
          "a semicolon ends this line, as in lp_solve's own format; have lp_solve write MPS");
    for (line = trim(line); !line.empty(); line = trim(line))
      line.remove_prefix(take_token(line, lines, tokens));
  }
  tokens.push_back({Kind::end_of_file, "the end of the file", lines.line});
  return tokens;
}

}  // namespace treecast::io
