#include "io/model/lp_sections.hpp"

#include <algorithm>
#include <array>

namespace treecast::io {
namespace {

constexpr size_t kLongestOneWordKeyword = 8;

constexpr std::array<std::pair<std::string_view, std::string_view>, 9> kSectionSpellings{{
    {"min", "minimize,minimise,minimum,min"},
    {"max", "maximize,maximise,maximum,max"},
    {"rows", "subject to,such that,lazy constraints,s.t.,st.,st"},
    {"bounds", "bounds,bound"},
    {"unsupported", "general constraints,user cuts,sos,pwlobj"},
    {"general", "generals,general,gen,integers,integer"},
    {"binary", "binaries,binary,bin"},
    {"semi", "semi-continuous,semis,semi"},
    {"end", "end"},
}};

/// How much of the line the spelling takes, with any blanks for its space; 0 if it is not there.
size_t spelled_length(std::string_view line, std::string_view spelling) {
  size_t at = 0;
  for (size_t k = 0; k < spelling.size(); ++k) {
    if (spelling[k] != ' ' && same_word(line.substr(at, 1), spelling.substr(k, 1))) {
      ++at;
    } else if (spelling[k] == ' ' && at < line.size() && is_blank(line[at])) {
      while (at < line.size() && is_blank(line[at])) ++at;
    } else {
      return 0;
    }
  }
  return at == line.size() || is_blank(line[at]) || line[at] == ':' ? at : 0;
}

std::optional<LpKeyword> keyword_of(const Lines& lines) {
  const std::string_view line = trim(lines.text().substr(0, lines.text().find('\\')));
  if (line.empty() || std::string_view("beglmpisuBEGLMPISU").find(line[0]) == std::string::npos)
    return std::nullopt;
  for (auto [section, spellings] : kSectionSpellings) {
    while (!spellings.empty()) {
      const size_t end = std::min(spellings.find(','), spellings.size());
      if (const size_t length = spelled_length(line, spellings.substr(0, end)); length > 0) {
        return LpKeyword{line.substr(0, length), section, trim(line.substr(length)),
                         static_cast<size_t>(line.data() - lines.text().data()), lines.line};
      }
      spellings.remove_prefix(std::min(end + 1, spellings.size()));
    }
  }
  return std::nullopt;
}

bool starts_with_any(std::string_view text, std::string_view characters) {
  return text.find_first_of(characters) == 0;
}

bool could_be_a_name(const LpKeyword& word) {
  return word.written.size() <= kLongestOneWordKeyword;
}

}  // namespace

LpSections::LpSections(std::string_view text, const std::string& name) : name_(name) {
  std::optional<std::pair<bool, size_t>> least_doubt;
  for (Lines lines(text, name); lines.next();) {
    const std::optional<LpKeyword> word = keyword_of(lines);
    if (word && word->section == "end") end_line_ = lines.line;
    if (!word || word->section != "rows" || same_word(word->written.substr(0, 4), "lazy")) continue;
    const bool is_short = same_word(word->written, "st");
    const std::pair doubt(is_short, is_short ? 2 * word->indent + (word->rest.empty() ? 0 : 1) : 0);
    if (least_doubt && *least_doubt <= doubt) continue;
    least_doubt = doubt;
    rows_line_ = lines.line;
  }
}

bool LpSections::is_column_in_objective(const LpKeyword& word, const LpToken& last) const {
  if (last.kind == LpToken::Kind::sign) return true;
  // After a column there must be a sign, so only a keyword can follow one.
  return last.kind != LpToken::Kind::name && word.line < rows_line_;
}

/// In a list of integer columns, both readings are well formed, and the layout must decide.
bool LpSections::is_column_in_list(const LpKeyword& word, size_t last_use) const {
  if (word.indent != open_->indent) return word.indent > open_->indent;
  if (last_use >= opened_at_) return false;
  // Whoever writes "Generals" does not write "bin" for the next section.
  constexpr size_t kLongestAbbreviation = 4;
  const auto is_capital = [](const LpKeyword& one) { return one.written[0] < 'a'; };
  if (is_capital(*open_) != is_capital(word) ||
      (open_->written.size() > kLongestAbbreviation && word.written.size() <= kLongestAbbreviation))
    return true;
  Where{name_, word.line}.fail(
      "it is ambiguous whether {} is the column or a section: indent the column, or spell the "
      "section another way",
      cited(word.written));
}

bool LpSections::is_column(const LpKeyword& word, const std::vector<LpToken>& tokens) {
  if (!open_ || !could_be_a_name(word)) return false;
  // "bin: x >= 1" is a row, and "gen <= 4" a bound.
  if (word.rest != ":" && starts_with_any(word.rest, ":<>=")) return true;
  if (word.section == "min" || word.section == "max") return true;
  if (word.section == "end")
    return word.line < end_line_ || tokens.back().kind == LpToken::Kind::sign;
  const LpToken::Kind last = tokens.back().kind;
  if (open_->section == "min" || open_->section == "max")
    return is_column_in_objective(word, tokens.back());
  if (last == LpToken::Kind::sign || last == LpToken::Kind::colon ||
      last == LpToken::Kind::comparison)
    return true;

  for (; tokens_seen_ < tokens.size(); ++tokens_seen_) {
    const LpToken& token = tokens[tokens_seen_];
    const bool is_label =
        tokens_seen_ + 1 < tokens.size() && tokens[tokens_seen_ + 1].kind == LpToken::Kind::colon;
    if (token.kind == LpToken::Kind::name && !is_label &&
        token.text.size() <= kLongestOneWordKeyword)
      last_use_[token.text] = tokens_seen_;
  }
  const auto use = last_use_.find(word.written);
  const bool is_known = use != last_use_.end();
  if (open_->section == "bounds") return is_known && same_word(word.rest, "free");
  if (open_->section != "rows") return is_known && is_column_in_list(word, use->second);
  if (starts_with_any(word.rest, "+-")) return is_known || word.section != "bounds";
  if (last == LpToken::Kind::section) return word.rest == ":" && word.indent > open_->indent;
  // A number that is no right-hand side is this column's coefficient.
  size_t before = tokens.size() - 2;
  while (before > opened_at_ && tokens[before].kind == LpToken::Kind::sign) --before;
  return (last == LpToken::Kind::number && tokens[before].kind != LpToken::Kind::comparison) ||
         (word.rest == ":" && word.indent > open_->indent);
}

std::optional<LpKeyword> LpSections::opened_by(const Lines& lines,
                                               const std::vector<LpToken>& tokens) {
  std::optional<LpKeyword> word = keyword_of(lines);
  if (!word || is_column(*word, tokens)) return std::nullopt;
  if (word->rest.starts_with(':')) word->rest.remove_prefix(1);
  open_ = word;
  opened_at_ = tokens.size();
  return word;
}

}  // namespace treecast::io
