#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/zip.hpp"

namespace treecast::io {

struct SheetCell {
  enum class Kind { text, number, error, uncalculated };

  int column = 0;  ///< From 0.
  Kind kind = Kind::text;
  std::string text;
  std::string unit;  ///< What a number's format shows after it, or its currency.
  bool is_struck_out = false;
};

/// The cells that are not empty, by their row from 1, and from left to right.
using Grid = std::map<long, std::vector<SheetCell>>;

/// A workbook in Office Open XML (.xlsx). A formula counts by its saved value.
class Workbook {
 public:
  struct Sheet {
    std::string name;
    std::string member;
    bool is_hidden = false;
  };

  /// The bytes and the name must outlive it.
  Workbook(std::string_view bytes, const std::string& name);

  const std::vector<Sheet>& sheets() const { return sheets_; }
  Grid cells(const Sheet& sheet);

 private:
  enum class Shown { plain, percent, date };
  struct Style {
    Shown as = Shown::plain;
    std::string unit;
    bool is_struck_out = false;
  };
  class SheetReader;

  std::string member_text(const std::string& member);
  static Style style_of(std::string_view code);
  void list_sheets(const std::string& member);
  void read_shared_strings(const std::string& member);
  void read_styles(const std::string& member);

  const std::string& name_;
  Zip zip_;
  std::vector<Sheet> sheets_;
  std::vector<std::string> shared_strings_;
  std::vector<Style> styles_;
  bool awaits_calculation_ = false;
  std::int64_t cell_bytes_ = 0;
};

}  // namespace treecast::io
