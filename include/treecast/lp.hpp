#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <vector>

/// Linear programs: minimise c'x subject to lower <= Ax <= upper and bounds on x.
namespace treecast::lp {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

/// One coefficient of a row (`index` is a column) or of a column (`index` is a row).
struct Entry {
  int index = 0;
  double value = 0;
};

struct Column {
  double cost = 0;
  double lower = 0;
  double upper = kInfinity;
};

/// No column may appear twice in `entries`.
struct Row {
  std::vector<Entry> entries;
  double lower = -kInfinity;
  double upper = kInfinity;
};

struct Model {
  std::vector<Column> columns;
  std::vector<Row> rows;
};

enum class Outcome {
  optimal,
  infeasible,
  unbounded,
  cutoff,   ///< The optimum is proved to exceed `Stop::cutoff`.
  stopped,  ///< By `Stop::iterations` or `Stop::requested`.
  failed,   ///< Numerical trouble that restarts did not cure.
};

/// When one solve may end early.
struct Stop {
  double cutoff = kInfinity;
  std::int64_t iterations = std::numeric_limits<std::int64_t>::max();
  std::function<bool()> requested;  ///< Polled at each iteration.
};

class Simplex;

/// A bounded dual simplex that keeps its basis through every edit.
/// Data that is not a number, or an index out of range, throws `InputError`.
class Solver {
 public:
  explicit Solver(const Model& model);
  Solver(Solver&& other) noexcept;
  Solver& operator=(Solver&& other) noexcept;
  ~Solver();

  Outcome solve(const Stop& stop = {});

  void add_rows(const std::vector<Row>& rows);
  void add_column(const Column& column, const std::vector<Entry>& entries);
  /// Later rows move down to close the gaps.
  void remove_rows(const std::vector<int>& rows);
  /// Later columns move down to close the gaps.
  void remove_columns(const std::vector<int>& columns);
  void set_column_bounds(int column, double lower, double upper);
  void set_row_bounds(int row, double lower, double upper);
  void set_cost(int column, double cost);

  int column_count() const;
  int row_count() const;
  /// Simplex iterations of all solves so far.
  std::int64_t iterations() const;

  // These describe the last solve, until the next edit.
  double objective() const;
  std::vector<double> values() const;
  /// One multiplier y for each row: positive at its lower bound, negative at its upper.
  std::vector<double> duals() const;
  /// c - A'y.
  std::vector<double> reduced_costs() const;

 private:
  std::unique_ptr<Simplex> simplex_;
};

}  // namespace treecast::lp
