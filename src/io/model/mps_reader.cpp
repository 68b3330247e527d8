// MPS. Fields are split at blanks; a file that fails so is read again by the fixed columns, which
// is what names with blanks in them need. Columns 73 to 80 may number the cards.

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "io/model/model_builder.hpp"
#include "util/containers.hpp"

namespace treecast::io {
namespace {

constexpr int kObjective = -1;
constexpr int kFreeRow = -2;

class MpsReader {
 public:
  MpsReader(std::string_view text, const std::string& name, bool fixed)
      : lines_(text, name), fixed_(fixed) {}

  long line() const { return lines_.line; }

  mip::Model read() {
    while (lines_.next()) {
      const std::string_view line = without_card_number(lines_.text());
      if (line.starts_with('*')) read_sense_comment(line);
      if (line.starts_with('*') || trim(line).empty()) continue;
      split_words(line, words_);
      drop_dollar_comment();
      if (words_.empty()) continue;
      if (!is_blank(line[0]) && same_word(words_[0], "endata")) return finish();
      if (!is_blank(line[0]) && open_section()) continue;
      if (section_ == nullptr)
        lines_.fail("expected a section such as ROWS, not {}", cited(words_[0]));
      if (fixed_ && section_ != &MpsReader::sense_line)
        split_fixed(line.substr(0, words_.back().data() + words_.back().size() - line.data()));
      if (!words_.empty()) (this->*section_)();
    }
    lines_.fail("the file ends before ENDATA");
  }

 private:
  using LineReader = void (MpsReader::*)();

  std::string_view without_card_number(std::string_view line) {
    constexpr size_t kCardWidth = 72;
    if (line.size() <= kCardWidth || line.starts_with('*')) return line;
    const std::string_view card = line.substr(0, kCardWidth);
    if (same_word(trim(card), "rows")) has_card_numbers_ = true;
    return fixed_ || has_card_numbers_ ? card : line;
  }

  /// PuLP says only in a comment that it maximises.
  void read_sense_comment(std::string_view line) {
    std::string comment = lower_case(line);
    std::erase(comment, ' ');
    if (!has_sense_ && rows_.empty() && comment.starts_with("*sense:max"))
      builder_.model.maximise = true;
  }

  /// A dollar sign begins a comment, unless it begins a name: one that is known, or that stands
  /// where this section introduces names.
  void drop_dollar_comment() {
    const auto is_row = [&](size_t k) { return k < words_.size() && rows_.contains(words_[k]); };
    for (size_t k = 0; k < words_.size(); ++k) {
      if (!words_[k].starts_with('$') || is_row(k) || builder_.find_column(words_[k])) continue;
      const bool is_new_name = section_ == &MpsReader::row_line ? k == 1 && words_[0].size() == 1
                               : section_ == &MpsReader::bound_line
                                   ? k == 1 && words_.size() > 2 && builder_.find_column(words_[2])
                               : section_ == &MpsReader::objective_name_line
                                   ? k == 0 && words_.size() == 1
                                   : k == 0 && words_.size() > 2 &&
                                         (same_word(words_[1], "'marker'") ||
                                          (is_row(1) && to_number(decimal(words_[2]))));
      if (!is_new_name) words_.resize(k);
    }
  }

  /// Fortran writes a double's exponent with a D.
  static std::string decimal(std::string_view number) {
    std::string text(number);
    const size_t mark = text.find_first_of("dD");
    if (mark == std::string::npos || mark == 0 || !to_number(text.substr(0, mark))) return text;
    text[mark] = 'e';
    return text;
  }

  void split_fixed(std::string_view line) {
    constexpr std::array<std::pair<size_t, size_t>, 6> kFields{
        {{1, 2}, {4, 8}, {14, 8}, {24, 12}, {39, 8}, {49, 23}}};
    words_.clear();
    size_t end = 0;
    for (const auto& [start, length] : kFields) {
      if (!trim(line.substr(std::min(end, line.size()), start - end)).empty())
        lines_.fail("a field is outside its columns");
      end = start + length;
      std::string_view field = trim(line.substr(std::min(start, line.size()), length));
      if (start == kFields.back().first) field = field.substr(0, field.find(' '));
      if (!field.empty()) words_.push_back(field);
    }
  }

  bool open_section() {
    static const std::map<std::string, LineReader> kSections{
        {"name", nullptr},
        {"objsense", &MpsReader::sense_line},
        {"objsens", &MpsReader::sense_line},
        {"objname", &MpsReader::objective_name_line},
        {"rows", &MpsReader::row_line},
        {"lazycons", &MpsReader::row_line},
        {"columns", &MpsReader::column_line},
        {"rhs", &MpsReader::rhs_line},
        {"ranges", &MpsReader::range_line},
        {"bounds", &MpsReader::bound_line}};
    const std::string name = lower_case(words_[0]);
    // Free MPS lets data start in the first column, and a name may be a section's.
    if (words_.size() > 2 && rows_.contains(words_[1]) && to_number(decimal(words_[2])))
      return false;
    for (const char* other : {"sos", "sets", "quadobj", "qmatrix", "qsection", "qcmatrix",
                              "csection", "indicators", "usercuts", "pwlobj", "gencons"}) {
      if (name != other) continue;
      section_ = &MpsReader::unsupported_line;
      unsupported_ = {words_[0], lines_.line};
      return true;
    }
    const auto found = kSections.find(name);
    const bool takes_value = name == "name" || name.starts_with("obj");
    if (found == kSections.end() || (words_.size() > 1 && !takes_value)) {
      if (words_.size() == 1 && section_ != &MpsReader::sense_line)
        lines_.fail("unknown section {}", cited(words_[0]));
      return false;
    }
    section_ = found->second;
    set_name_.reset();
    words_.erase(words_.begin());
    if (words_.empty()) return true;
    if (section_ == nullptr) {
      builder_.model.name = words_[0];
    } else {
      (this->*section_)();
    }
    return true;
  }

  void unsupported_line() {
    Where{lines_.file, unsupported_.second}.fail("the section {} is not supported",
                                                 unsupported_.first);
  }

  void sense_line() {
    has_sense_ = true;
    const std::string sense = lower_case(words_[0]);
    if (!sense.starts_with("min") && !sense.starts_with("max"))
      lines_.fail("expected MIN or MAX, not {}", cited(words_[0]));
    builder_.model.maximise = sense.starts_with("max");
  }

  void objective_name_line() { objective_name_ = words_[0]; }

  void row_line() {
    const std::string type = lower_case(words_[0]);
    if (words_.size() != 2 || type.size() != 1 || type.find_first_of("nelg") != 0) {
      lines_.fail("a row is N, E, L or G and a name, not {}", cited(trim(lines_.text())));
    }
    int index = kFreeRow;
    if (type != "n") {
      index = builder_.add_row(words_[1], {});
      sides_.push_back({type[0]});
    } else if (objective_name_.value_or(words_[1]) == words_[1]) {
      objective_name_ = words_[1];
      index = kObjective;
    }
    if (!rows_.emplace(words_[1], index).second)
      lines_.fail("two rows are named {}", cited(words_[1]));
  }

  int row(std::string_view name) const {
    const auto found = rows_.find(name);
    if (found == rows_.end()) lines_.fail("the row {} is not in ROWS", cited(name));
    return found->second;
  }

  void column_line() {
    if (words_.size() >= 2 && same_word(words_[words_.size() - 2], "'marker'")) {
      in_integers_ = same_word(words_.back(), "'intorg'");
      if (!in_integers_ && !same_word(words_.back(), "'intend'"))
        lines_.fail("the marker {} is not supported", words_.back());
      return;
    }
    // A blank name continues the column above.
    const bool lacks_name =
        fixed_ ? trim(lines_.text().substr(0, 14)).empty()
               : words_.size() % 2 == 0 && rows_.contains(words_[0]) && !rows_.contains(words_[1]);
    if (lacks_name && !last_column_.empty()) words_.insert(words_.begin(), last_column_);
    last_column_ = words_[0];
    if (words_.size() != 3 && words_.size() != 5)
      lines_.fail("expected a column, then one or two pairs of row and value");
    const int j = builder_.column(words_[0]);
    if (j == size_of(given_)) given_.push_back({.marked = in_integers_});
    if (in_integers_) builder_.model.integer[j] = true;
    for (size_t k = 1; k < words_.size(); k += 2) {
      const int i = row(words_[k]);
      const double value = lines_.number(decimal(words_[k + 1]), "a coefficient");
      if (i == kFreeRow) continue;
      std::vector<lp::Entry>& entries =
          i == kObjective ? objective_ : builder_.model.lp.rows[i].entries;
      if (!entries.empty() && entries.back().index == j)
        lines_.fail("a second coefficient of {} in {}", cited(words_[0]), cited(words_[k]));
      entries.push_back({j, value});
    }
  }

  /// Drops the name of the set, which is optional and must be the same throughout a section.
  void take_set_name(size_t position) {
    if (set_name_.value_or(words_[position]) != words_[position]) {
      lines_.fail("a second set, {}; only one is supported", cited(words_[position]));
    }
    set_name_ = words_[position];
    words_.erase(words_.begin() + static_cast<long>(position));
  }

  template <class Use>
  void row_values(Use use) {
    if (words_.size() < 2 || words_.size() > 5)
      lines_.fail("expected one or two pairs of row and value");
    if (words_.size() % 2 == 1) take_set_name(0);
    for (size_t k = 0; k < words_.size(); k += 2) use(row(words_[k]), decimal(words_[k + 1]));
  }

  void rhs_line() {
    row_values([&](int i, std::string_view text) {
      if (i == kObjective)
        builder_.model.objective_constant = -lines_.number(text, "the objective's constant");
      if (i < 0) return;
      sides_[i].rhs = read_limit(text, lines_);
      const bool is_vacuous = sides_[i].type == (sides_[i].rhs > 0 ? 'l' : 'g');
      if (std::isinf(sides_[i].rhs) && !is_vacuous)
        lines_.fail("no value can meet the right-hand side {}", text);
    });
  }

  void range_line() {
    row_values([&](int i, std::string_view text) {
      if (i >= 0) sides_[i].range = read_limit(text, lines_);
    });
  }

  void bound_line() {
    const std::string type = lower_case(words_[0]);
    const bool needs_value = type != "fr" && type != "mi" && type != "pl" && type != "bv";
    const bool names_set = words_.size() == 4 ||
                           (words_.size() == 3 && !needs_value && builder_.find_column(words_[2]));
    if (names_set) take_set_name(1);
    if (words_.size() > 3 || words_.size() < (needs_value ? 3 : 2))
      lines_.fail("expected a bound's type, set, column and value");
    const std::optional<int> j = builder_.find_column(words_[1]);
    if (!j) lines_.fail("the column {} is not in COLUMNS", cited(words_[1]));
    set_bound(*j, type, needs_value ? read_limit(decimal(words_[2]), lines_) : 0);
  }

  void set_bound(int j, const std::string& type, double value) {
    lp::Column& column = builder_.model.lp.columns[j];
    Given& given = given_[j];
    given.any_bound = true;
    if (type == "up" || type == "ui" || type == "sc" || type == "si") {
      column.upper = value;
      if (value < 0 && !given.lower) column.lower = -lp::kInfinity;
    } else if (type == "pl") {
      column.upper = lp::kInfinity;
    } else {
      given.lower = true;
      column.lower = type == "fr" || type == "mi" ? -lp::kInfinity : value;
      if (type == "fx" || type == "fr" || type == "bv") {
        column.upper = type == "fx" ? value : type == "bv" ? 1 : lp::kInfinity;
      } else if (type != "lo" && type != "li" && type != "mi") {
        lines_.fail("unknown bound type {}", cited(words_[0]));
      }
    }
    if (column.lower == lp::kInfinity || column.upper == -lp::kInfinity)
      lines_.fail("no value can meet this bound");
    if (type == "ui" || type == "li" || type == "bv" || type == "si")
      builder_.model.integer[j] = true;
    if (type == "sc" || type == "si") builder_.make_semicontinuous(j, lines_);
  }

  mip::Model finish() {
    if (objective_name_ && !rows_.contains(*objective_name_)) row(*objective_name_);
    lp::Model& model = builder_.model.lp;
    for (const lp::Entry& entry : objective_) model.columns[entry.index].cost += entry.value;
    for (int j = 0; j < size_of(given_); ++j) {
      if (given_[j].marked && !given_[j].any_bound) model.columns[j].upper = 1;
    }
    for (int i = 0; i < size_of(sides_); ++i) {
      const auto [type, rhs, range] = sides_[i];
      if (std::isinf(rhs)) continue;
      const double width = std::abs(range.value_or(type == 'e' ? 0 : lp::kInfinity));
      const bool extends_down = type == 'l' || (type == 'e' && range.value_or(0) < 0);
      model.rows[i].lower = extends_down ? rhs - width : rhs;
      model.rows[i].upper = extends_down ? rhs : rhs + width;
    }
    return builder_.finish(lines_.file);
  }

  struct Side {
    char type;
    double rhs = 0;
    std::optional<double> range;
  };
  struct Given {
    bool marked = false;
    bool any_bound = false;
    bool lower = false;
  };

  Lines lines_;
  bool fixed_;
  std::vector<std::string_view> words_;
  LineReader section_ = nullptr;
  ModelBuilder builder_;
  std::unordered_map<std::string_view, int> rows_;
  std::vector<lp::Entry> objective_;
  std::vector<Side> sides_;
  std::vector<Given> given_;
  std::optional<std::string_view> objective_name_;
  std::optional<std::string_view> set_name_;
  std::string_view last_column_;
  std::pair<std::string_view, long>
      unsupported_;  ///< A section that must stay empty, and its line.
  bool in_integers_ = false;
  bool has_sense_ = false;
  bool has_card_numbers_ = false;
};

}  // namespace

mip::Model read_mps(std::string_view text, const std::string& name) {
  MpsReader by_blanks(text, name, false);
  try {
    return by_blanks.read();
  } catch (const InputError& first_error) {
    MpsReader by_columns(text, name, true);
    try {
      return by_columns.read();
    } catch (const InputError&) {
      // The reading that got further is the one that the author meant.
      if (by_columns.line() > by_blanks.line()) throw;
      throw InputError(first_error);
    }
  }
}

}  // namespace treecast::io
