// The CPLEX LP format, for linear models.

#include <cmath>

#include "io/model/lp_tokens.hpp"
#include "io/model/model_builder.hpp"

namespace treecast::io {
namespace {

using Kind = LpToken::Kind;

class LpReader {
 public:
  LpReader(std::string_view text, const std::string& name)
      : name_(name), tokens_(lp_tokens(text, name)) {}

  mip::Model read() {
    if (!at(Kind::section) || (peek().text != "min" && peek().text != "max"))
      fail("Minimize or Maximize");
    builder_.model.maximise = take().text == "max";
    take_label();
    for (const lp::Entry& term : expression(builder_.model.objective_constant)) {
      builder_.model.lp.columns[term.index].cost += term.value;
    }
    while (true) {
      if (!at(Kind::section) || peek().text == "min" || peek().text == "max")
        fail("a section such as Subject To or End");
      const std::string_view section = take().text;
      if (section == "end") break;
      while (!at(Kind::section) && !at(Kind::end_of_file)) statement(section);
    }
    if (!at(Kind::end_of_file)) fail("nothing after End");
    return builder_.finish(name_);
  }

 private:
  const LpToken& peek(size_t ahead = 0) const {
    return tokens_[std::min(next_ + ahead, tokens_.size() - 1)];
  }
  bool at(Kind kind, size_t ahead = 0) const { return peek(ahead).kind == kind; }
  const LpToken& take() { return tokens_[next_++]; }
  Where here() const { return {name_, peek().line}; }
  [[noreturn]] void fail(std::string_view expected) const {
    here().fail("expected {}, not {}", expected,
                at(Kind::end_of_file) ? std::string(peek().text) : cited(peek().text));
  }

  std::string_view take_label() {
    if (!at(Kind::colon, 1) || !(at(Kind::name) || at(Kind::number))) return {};
    next_ += 2;
    return tokens_[next_ - 2].text;
  }

  double take_signs() {
    double sign = 1;
    while (at(Kind::sign)) sign *= take().text == "-" ? -1 : 1;
    return sign;
  }

  double take_limit() {
    const double sign = take_signs();
    if (!at(Kind::number)) fail("a number");
    const Where where = here();
    return sign * read_limit(take().text, where);
  }

  int take_column() {
    if (!at(Kind::name)) fail("a column's name");
    return builder_.column(take().text);
  }

  std::vector<lp::Entry> expression(double& constant) {
    std::vector<lp::Entry> terms;
    for (bool first = true; at(Kind::sign) || (first && (at(Kind::name) || at(Kind::number)));
         first = false) {
      double value = take_signs();
      const bool has_number = at(Kind::number);
      const Where where = here();
      if (has_number) value *= where.number(take().text, "a coefficient");
      if (has_number && !at(Kind::name)) {
        constant += value;
      } else {
        terms.push_back({take_column(), value});
      }
    }
    return terms;
  }

  /// Applies "subject <comparison> value" to an interval; `mirrored` if the value came first.
  void compare(std::string_view comparison, bool mirrored, double value, double& lower,
               double& upper) const {
    if (comparison != (mirrored ? "<" : ">")) upper = value;
    if (comparison != (mirrored ? ">" : "<")) lower = value;
    if (lower == lp::kInfinity || upper == -lp::kInfinity) {
      Where{name_, tokens_[next_ - 1].line}.fail("no value can meet this infinite bound");
    }
  }

  /// A number and a comparison before the subject, as in "2 <= x <= 5".
  std::optional<std::pair<double, std::string_view>> take_leading_limit() {
    size_t ahead = 0;
    while (at(Kind::sign, ahead)) ++ahead;
    if (!at(Kind::number, ahead) || !at(Kind::comparison, ahead + 1)) return std::nullopt;
    const double value = take_limit();
    return std::pair(value, take().text);
  }

  /// Reads the comparisons around a subject; one on the line of a leading limit is optional.
  template <class Subject>
  void comparisons(Subject read_subject) {
    const auto leading = take_leading_limit();
    double shift = 0;
    const auto [lower, upper] = read_subject(shift);
    if (leading) compare(leading->second, true, leading->first - shift, *lower, *upper);
    if (leading && !at(Kind::comparison)) return;
    if (!at(Kind::comparison)) fail("+, -, <=, >= or =");
    const std::string_view comparison = take().text;
    if (leading && (comparison != leading->second || comparison == "="))
      fail("the two comparisons of a range to point the same way");
    const long line = peek().line;
    compare(comparison, false, take_limit() - shift, *lower, *upper);
    // Otherwise the rest of "x >= 1 + y" would silently begin the next statement.
    if (peek().line == line && (at(Kind::sign) || (at(Kind::name) && !at(Kind::colon, 1)))) {
      fail("only a number on the right of a comparison");
    }
  }

  void statement(std::string_view section) {
    std::vector<lp::Column>& columns = builder_.model.lp.columns;
    if (section == "rows") {
      const std::string_view label = take_label();
      lp::Row row;
      comparisons([&](double& constant) {
        row.entries = expression(constant);
        return std::pair(&row.lower, &row.upper);
      });
      builder_.add_row(
          label.empty() ? fmt::format("R{}", builder_.model.lp.rows.size() + 1) : label,
          std::move(row));
    } else if (section == "bounds" && at(Kind::name, 1) && same_word(peek(1).text, "free")) {
      const int j = take_column();
      take();
      columns[j].lower = -lp::kInfinity;
      columns[j].upper = lp::kInfinity;
    } else if (section == "bounds") {
      comparisons([&](double& /*constant*/) {
        const int j = take_column();
        return std::pair(&columns[j].lower, &columns[j].upper);
      });
    } else if (section == "semi") {
      const Where where = here();
      builder_.make_semicontinuous(take_column(), where);
    } else {
      const int j = take_column();
      builder_.model.integer[j] = true;
      if (section != "binary") return;
      columns[j].lower = std::max(columns[j].lower, 0.0);
      columns[j].upper = std::min(columns[j].upper, 1.0);
    }
  }

  const std::string& name_;
  std::vector<LpToken> tokens_;
  size_t next_ = 0;
  ModelBuilder builder_;
};

}  // namespace

mip::Model read_lp(std::string_view text, const std::string& name) {
  return LpReader(text, name).read();
}

}  // namespace treecast::io
