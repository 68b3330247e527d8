#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/text/lines.hpp"
#include "treecast/mip.hpp"

namespace treecast::io {

/// What the MPS and LP readers share. The names it is given must outlive it.
class ModelBuilder {
 public:
  mip::Model model;

  std::optional<int> find_column(std::string_view name) const;
  /// Creates the column if it is new.
  int column(std::string_view name);
  int add_row(std::string_view name, lp::Row row);
  /// Lets the column be zero as well as within its bounds.
  void make_semicontinuous(int column, const Where& where) {
    semicontinuous_.emplace_back(column, where.line);
  }
  /// Sums repeated terms, and writes each semi-continuous column with a binary and two rows.
  mip::Model finish(const std::string& file);

 private:
  std::unordered_map<std::string_view, int> columns_;
  std::vector<std::pair<int, long>> semicontinuous_;
};

/// A bound or right-hand side, where 1e20 and above mean infinity.
double read_limit(std::string_view text, const Where& where);

mip::Model read_mps(std::string_view text, const std::string& name);
mip::Model read_lp(std::string_view text, const std::string& name);

}  // namespace treecast::io
