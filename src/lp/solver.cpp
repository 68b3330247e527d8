// The public face of the engine: checks its caller's data, then forwards.

#include "lp/simplex.hpp"
#include "lp/validate.hpp"
#include "treecast/lp.hpp"

namespace treecast::lp {
namespace {

std::vector<char> marks(const std::vector<int>& listed, int count) {
  std::vector<char> marked(count, 0);
  for (const int index : listed) {
    validate_index(index, count);
    marked[index] = 1;
  }
  return marked;
}

}  // namespace

Solver::Solver(const Model& model) {
  validate(model);
  simplex_ = std::make_unique<Simplex>(model);
}

Solver::Solver(Solver&& other) noexcept = default;
Solver& Solver::operator=(Solver&& other) noexcept = default;
Solver::~Solver() = default;

Outcome Solver::solve(const Stop& stop) { return simplex_->solve(stop); }

void Solver::add_rows(const std::vector<Row>& rows) {
  for (const Row& row : rows) {
    validate(row.entries, column_count());
    validate_bounds(row.lower, row.upper);
  }
  for (const Row& row : rows) simplex_->add_row(row);
}

void Solver::add_column(const Column& column, const std::vector<Entry>& entries) {
  validate(column);
  validate(entries, row_count());
  simplex_->add_columns({&column, 1}, {entries});
}

void Solver::remove_rows(const std::vector<int>& rows) {
  simplex_->remove_rows(marks(rows, row_count()));
}

void Solver::remove_columns(const std::vector<int>& columns) {
  simplex_->remove_columns(marks(columns, column_count()));
}

void Solver::set_column_bounds(int column, double lower, double upper) {
  validate_index(column, column_count());
  validate_bounds(lower, upper);
  simplex_->set_column_bounds(column, lower, upper);
}

void Solver::set_row_bounds(int row, double lower, double upper) {
  validate_index(row, row_count());
  validate_bounds(lower, upper);
  simplex_->set_row_bounds(row, lower, upper);
}

void Solver::set_cost(int column, double cost) {
  validate_index(column, column_count());
  validate(Column{.cost = cost});
  simplex_->set_cost(column, cost);
}

int Solver::column_count() const { return simplex_->columns(); }
int Solver::row_count() const { return simplex_->rows(); }
std::int64_t Solver::iterations() const { return simplex_->iterations(); }
double Solver::objective() const { return simplex_->objective(); }
std::vector<double> Solver::values() const { return simplex_->values(); }
std::vector<double> Solver::duals() const { return simplex_->duals(); }
std::vector<double> Solver::reduced_costs() const { return simplex_->reduced_costs(); }

}  // namespace treecast::lp
