#include "io/text/workbook.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

#include "io/text/bytes.hpp"
#include "io/text/xml.hpp"
#include "problem/size_limits.hpp"
#include "util/containers.hpp"

namespace treecast::io {
namespace {

constexpr int kMostSheetRows = 1 << 20;
constexpr int kMostSheetColumns = 1 << 14;

void pass_over(const XmlCursor& /*at*/) {}

struct Relation {
  std::string type;
  std::string member;
};

/// By their ids. Their targets are relative to `folder`.
std::map<std::string, Relation> relations_in(std::string_view text, const std::string& name,
                                             const std::filesystem::path& folder) {
  std::map<std::string, Relation> relations;
  const auto add = [&](const XmlCursor& at) {
    if (at.element() != "Relationship") return;
    const std::string type = at.required("Type");
    relations[at.required("Id")] = {
        type.substr(type.rfind('/') + 1),
        (folder / at.required("Target")).lexically_normal().relative_path()};
  };
  read_xml(text, name, add, pass_over);
  return relations;
}

/// Excel writes a control character as in "_x000D_", and escapes such text by its underscore.
std::string unescaped(std::string_view text) {
  std::string plain;
  for (size_t at = 0; at < text.size(); ++at) {
    const std::string_view code = text.substr(at, 7);
    const bool is_escape = code.size() == 7 && code.starts_with("_x00") && code[6] == '_' &&
                           (code[4] == '0' || code[4] == '1' || code.ends_with("5F_"));
    plain += !is_escape ? text[at] : code[4] == '5' ? '_' : ' ';
    if (is_escape) at += 6;
  }
  return plain;
}

/// A run of a string's text, and not of its phonetic guide.
bool closes_text(const XmlCursor& at) { return at.element() == "t" && at.element(1) != "rPh"; }

/// The row from 1 and the column from 0 of a reference such as "B7".
std::pair<long, int> place_of(std::string_view reference, const Where& where) {
  const size_t digits = reference.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
  if (digits == 0 || digits > 3) where.fail("{} is no cell", cited(reference));
  int column = 0;
  for (const char letter : reference.substr(0, digits)) column = 26 * column + (letter - 'A' + 1);
  return {where.integer(reference.substr(digits), "a row", 1, kMostSheetRows), column - 1};
}

}  // namespace

class Workbook::SheetReader {
 public:
  explicit SheetReader(Workbook& book) : book_(book) {}

  void open(const XmlCursor& at) {
    const std::string_view element = at.element();
    if (element == "row" && at.element(1) == "sheetData") {
      const std::optional<std::string> number = at.attribute("r");
      row_ = number ? at.integer(*number, "a row", 1, kMostSheetRows) : row_ + 1;
      column_ = -1;
    } else if (element == "c" && at.element(1) == "row") {
      const std::optional<std::string> reference = at.attribute("r");
      std::tie(row_, column_) = reference ? place_of(*reference, at) : std::pair(row_, column_ + 1);
      if (row_ < 1 || row_ > kMostSheetRows || column_ >= kMostSheetColumns)
        at.fail("a cell is outside the sheet");
      type_ = at.attribute("t").value_or("n");
      const double style = to_number(at.attribute("s").value_or("0")).value_or(-1);
      style_ = style >= 0 && style < size_of(book_.styles_) ? book_.styles_[static_cast<int>(style)]
                                                            : Style();
      value_.clear();
      formula_.reset();
    } else if (element == "mergeCell") {
      fill_down(at.required("ref"), at);
    }
  }

  void close(const XmlCursor& at) {
    const bool is_in_cell = at.element(1) == "c";
    if (closes_text(at)) value_ += at.text;
    if (at.element() == "v" && is_in_cell) value_ = at.text;
    if (at.element() == "f" && is_in_cell) formula_ = at.text;
    if (at.element() != "c" || at.element(1) != "row") return;
    SheetCell own = cell(at);
    own.is_struck_out = style_.is_struck_out;
    add(row_, std::move(own), at);
  }

  Grid grid;

 private:
  SheetCell cell(const Where& where) const {
    using enum SheetCell::Kind;
    // A library that does not calculate leaves nothing, or a zero and a request to do so.
    if (formula_ && type_ == "n" &&
        (value_.empty() || (book_.awaits_calculation_ && value_ == "0")))
      return {column_, uncalculated, "=" + *formula_};
    if (value_.empty()) return {};
    if (type_ == "s") {
      const int last = size_of(book_.shared_strings_) - 1;
      return {column_, text, book_.shared_strings_[where.integer(value_, "a string", 0, last)]};
    }
    if (type_ == "b") return {column_, text, value_ == "0" ? "FALSE" : "TRUE"};
    if (type_ != "n") return {column_, type_ == "e" ? error : text, unescaped(value_)};
    const double value = where.number(trim(value_), "a cell's value");
    // A count of days would pass for the number that was typed before it was taken for a date.
    if (style_.as == Shown::date) return {column_, text, fmt::format("date:{}", value)};
    if (style_.as == Shown::percent) return {column_, number, fmt::format("{:.15g}%", 100 * value)};
    return {column_, number, fmt::format("{}", value), style_.unit};
  }

  void add(long row, SheetCell cell, const Where& where) {
    if (trim(cell.text).empty()) return;
    book_.cell_bytes_ +=
        std::ssize(cell.text) + std::ssize(cell.unit) + static_cast<long>(sizeof(SheetCell));
    if (book_.cell_bytes_ > kMostFileBytes)
      where.fail("the cells come to more than the limit of {} MB", kMostFileBytes >> 20);
    std::vector<SheetCell>& cells = grid[row];
    const auto place = std::ranges::lower_bound(cells, cell.column, {}, &SheetCell::column);
    if (place == cells.end() || place->column != cell.column) cells.insert(place, std::move(cell));
  }

  /// Cells that are merged from top to bottom share their value, which only the first holds.
  void fill_down(const std::string& range, const Where& where) {
    const size_t colon = range.find(':');
    if (colon == std::string::npos) return;
    const auto [top, left] = place_of(std::string_view(range).substr(0, colon), where);
    const auto [bottom, right] = place_of(std::string_view(range).substr(colon + 1), where);
    if (left != right || !grid.contains(top)) return;
    const auto first = std::ranges::find(grid[top], left, &SheetCell::column);
    if (first == grid[top].end()) return;
    const SheetCell shared = *first;
    for (auto row = grid.upper_bound(top); row != grid.end() && row->first <= bottom; ++row)
      add(row->first, shared, where);
  }

  Workbook& book_;
  long row_ = 0;
  int column_ = -1;
  std::string type_;
  Style style_;
  std::string value_;
  std::optional<std::string> formula_;
};

Workbook::Workbook(std::string_view bytes, const std::string& name)
    : name_(name), zip_(bytes, name) {
  if (std::optional<std::string> root = zip_.read("_rels/.rels")) {
    for (const auto& [id, relation] :
         relations_in(decode(std::move(*root), name).content, name + "(_rels/.rels)", "")) {
      if (relation.type == "officeDocument" && relation.member.ends_with(".xml"))
        list_sheets(relation.member);
    }
  }
  if (sheets_.empty())
    throw InputError(name + ": a zip archive, but no .xlsx workbook; save it as .xlsx or as CSV");
}

std::string Workbook::member_text(const std::string& member) {
  std::optional<std::string> bytes = zip_.read(member);
  if (!bytes) throw InputError(fmt::format("{}: the archive lacks {}", name_, cited(member)));
  return decode(std::move(*bytes), fmt::format("{}({})", name_, member)).content;
}

void Workbook::list_sheets(const std::string& member) {
  const std::filesystem::path path = member;
  const std::string list = path.parent_path() / "_rels" / (path.filename().string() + ".rels");
  const std::map<std::string, Relation> relations =
      relations_in(member_text(list), fmt::format("{}({})", name_, list), path.parent_path());
  for (const auto& [id, relation] : relations) {
    if (relation.type == "sharedStrings") read_shared_strings(relation.member);
    if (relation.type == "styles") read_styles(relation.member);
  }
  const auto add = [&](const XmlCursor& at) {
    if (at.element() == "calcPr")
      awaits_calculation_ = is_among(at.attribute("fullCalcOnLoad").value_or("0"), "1 true");
    if (at.element() != "sheet") return;
    const auto relation = relations.find(at.required("id"));
    if (relation == relations.end()) at.fail("this sheet is not in the archive");
    if (relation->second.type != "worksheet") return;
    sheets_.push_back({unescaped(at.required("name")), relation->second.member,
                       at.attribute("state").value_or("visible") != "visible"});
  };
  read_xml(member_text(member), fmt::format("{}({})", name_, member), add, pass_over);
}

void Workbook::read_shared_strings(const std::string& member) {
  std::string text;
  const auto collect = [&](const XmlCursor& at) {
    if (closes_text(at)) text += at.text;
    if (at.element() == "si") shared_strings_.push_back(unescaped(std::exchange(text, "")));
  };
  read_xml(member_text(member), fmt::format("{}({})", name_, member), pass_over, collect);
}

/// Of a number's format, the part for positive numbers.
Workbook::Style Workbook::style_of(std::string_view code) {
  std::string marks;
  std::string suffix;
  std::string currency;
  for (size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
    const char c = code[at];
    const bool is_pair = c == '\\' || c == '_' || c == '*';
    const size_t end = std::min(
        c == '"' || c == '[' ? code.find(c == '"' ? '"' : ']', at + 1) : at + (is_pair ? 1 : 0),
        code.size());
    const std::string_view inner = code.substr(at + 1, end - at - (is_pair || end == at ? 0 : 1));
    if (c == '"' || c == '\\') (marks.empty() ? currency : suffix) += inner;
    if (c == '[' && inner.starts_with('$')) currency = inner.substr(1, inner.find('-') - 1);
    if (end == at) marks += c;
    at = end;
  }
  marks = lower_case(trim(marks));
  if (marks.find('%') != std::string::npos) return {Shown::percent};
  if (marks.find_first_of("dhmsy") != std::string::npos) return {Shown::date};
  // A last comma shows thousands, so the unit is not the value's. A letter in front begins a name.
  if (marks.ends_with(',') || (currency.size() == 1 && currency != "$")) return {};
  return {Shown::plain, std::string(trim(trim(suffix).empty() ? currency : suffix))};
}

void Workbook::read_styles(const std::string& member) {
  // The formats that need no declaration.
  std::map<std::string, Style> formats{{"9", {Shown::percent}}, {"10", {Shown::percent}}};
  for (const int id : {14, 15, 16, 17, 18, 19, 20, 21, 22, 45, 46, 47})
    formats[std::to_string(id)] = {Shown::date};
  int fonts = 0;
  std::set<std::string> striking_fonts;
  const auto add = [&](const XmlCursor& at) {
    constexpr size_t kLongestFormat = 255;
    if (at.element() == "numFmt" && at.element(1) == "numFmts")
      formats[at.required("numFmtId")] =
          style_of(at.required("formatCode").substr(0, kLongestFormat));
    if (at.element(1) == "fonts") ++fonts;
    if (at.element() == "strike" && at.element(2) == "fonts" &&
        is_among(at.attribute("val").value_or("1"), "1 true"))
      striking_fonts.insert(std::to_string(fonts - 1));
    if (at.element() != "xf" || at.element(1) != "cellXfs") return;
    styles_.push_back(formats[at.attribute("numFmtId").value_or("0")]);
    styles_.back().is_struck_out = striking_fonts.contains(at.attribute("fontId").value_or("0"));
  };
  read_xml(member_text(member), fmt::format("{}({})", name_, member), add, pass_over);
}

Grid Workbook::cells(const Sheet& sheet) {
  SheetReader reader(*this);
  read_xml(
      member_text(sheet.member), fmt::format("{}({})", name_, sheet.member),
      [&](const XmlCursor& at) { reader.open(at); },
      [&](const XmlCursor& at) { reader.close(at); });
  return std::move(reader.grid);
}

}  // namespace treecast::io
