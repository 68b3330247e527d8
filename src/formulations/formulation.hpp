#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "formulations/algebra.hpp"
#include "formulations/setting.hpp"

namespace treecast::formulations {

/// A symbol with its subscripts. It is spelled out only for an export or an explanation.
struct Name {
  const char* symbol = "";
  int node = -1;
  int arc = -1;
  int serial = -1;
};

inline Name of_arc(const char* symbol, int a) { return {symbol, -1, a}; }

using Emit = std::function<void(lp::Row)>;

/// Rows too many to list.
struct Family {
  const char* symbol = "";
  const char* label = "";   ///< As the counts name it, such as "rows (4.4)".
  const char* reason = "";  ///< Why they hold.
  /// Emits rows that x violates: at least one, if there is one.
  std::function<void(const std::vector<double>& x, bool integral, const Emit&)> separate;
  std::function<void(const Emit&)> enumerate;
  /// None if it is only known by enumerating.
  std::optional<double> size;
  /// The rows to begin with; may be empty.
  std::function<void(const Emit&)> initial;
  bool is_cover = false;  ///< Its rows are 0-1 and at least 1, so chapter 3 applies.
};

/// One model of one setting: the single source for solving it and for exporting it.
/// Building it throws `OutOfBudget` if a limit is reached, and `InputError` if it gets too large.
class Formulation {
 public:
  explicit Formulation(const Setting& its_setting) : setting(its_setting) {}

  /// A binary column. At 1 it buys the arc that it is named after.
  Variable choice(Name name, double cost);
  Variable binary(Name name);
  Variable continuous(Name name, double lower, double upper, double cost = 0);
  /// A `choice` for each arc, at the arc's cost if it is `paid`.
  std::vector<Variable> arc_choices(const char* symbol, bool paid);

  void require(Name name, lp::Row row);
  /// Lists a row of one of the families.
  void list(const Family& family, lp::Row row);
  void list_initial_rows();
  /// Lists every row of every family, or refuses with their number.
  void list_all_rows();
  /// Refuses at once a model that will have about this many nonzeros, if that is too many.
  static void expect_nonzeros(double count);

  /// The arcs whose columns exceed `least`.
  std::vector<int> bought_arcs(const std::vector<double>& x, double least = 0.5) const;
  /// For an integral x that passes within the LP's tolerance and yet holds no tree: every tree has
  /// an arc beyond a largest set that includes those of x and holds none either.
  lp::Row exclusion(const std::vector<double>& x) const;

  const Setting& setting;
  lp::Model model;
  std::vector<bool> integer;
  std::vector<int> buys;  ///< By column: an arc, or -1.
  std::vector<Name> column_names;
  std::vector<Name> row_names;
  std::vector<Family> families;
  std::vector<int> cover_rows;  ///< The listed rows of the families that are covers.

 private:
  std::int64_t nonzeros_ = 0;
};

struct OutOfBudget : std::exception {};

/// The refusal of a model of this size, which names a compact one.
[[noreturn]] void refuse_size(const Setting& setting, const std::string& size, double most);
/// The most rows that an exponential family may list.
inline constexpr int kMostListedRows = 1 << 16;

}  // namespace treecast::formulations
