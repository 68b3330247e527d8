// Building and editing the LP. Each edit keeps as much of the basis and its weights as it can: a
// new row's slack is basic and a new column is not, which leaves the old rows of B⁻¹ as they were.

#include <algorithm>
#include <cmath>

#include "lp/scaling.hpp"
#include "lp/simplex.hpp"
#include "util/random.hpp"

namespace treecast::lp {
namespace {

/// Brings the typical cost to a size that suits the absolute dual tolerance.
double cost_scale_for(const Model& model, const std::vector<double>& scales) {
  double log_sum = 0;
  int count = 0;
  for (int j = 0; j < size_of(scales); ++j) {
    if (model.columns[j].cost == 0) continue;
    log_sum += std::log2(std::abs(model.columns[j].cost * scales[j]));
    ++count;
  }
  if (count == 0) return 1;
  const double typical = std::exp2(log_sum / count);
  return nearest_power_of_two(std::clamp(typical, 1.0, 1024.0) / typical);
}

void drop_zeros(std::vector<Entry>& entries) {
  std::erase_if(entries, [](const Entry& entry) { return entry.value == 0; });
}

}  // namespace

Simplex::Simplex(const Model& model, const std::function<bool()>& give_up) {
  const int count = size_of(model.columns);
  state_.matrix = Matrix(count);
  insert_variables(0, count);
  scale_ = column_scales(model);
  cost_scale_ = cost_scale_for(model, scale_);
  for (int j = 0; j < count; ++j) {
    set_cost(j, model.columns[j].cost);
    set_column_bounds(j, model.columns[j].lower, model.columns[j].upper);
  }
  for (const Row& row : model.rows) {
    if (rows() % 1024 == 1023 && give_up && give_up()) return;
    add_row(row);
  }
}

void Simplex::insert_variables(int at, int count) {
  for (std::vector<double>* field :
       {&state_.cost, &state_.lower, &state_.upper, &state_.value, &state_.work_cost,
        &state_.reduced, &state_.weight, &scale_, &noise_}) {
    field->insert(field->begin() + at, count, 0);
  }
  state_.place.insert(state_.place.begin() + at, count, Place::lower);
  for (int j = at; j < at + count; ++j) noise_[j] = 1 + to_unit(mix(++variables_created_));
  state_.factored = false;
}

void Simplex::remove_variables(const std::vector<char>& removed) {
  for (std::vector<double>* field :
       {&state_.cost, &state_.lower, &state_.upper, &state_.value, &state_.work_cost,
        &state_.reduced, &state_.weight, &scale_, &noise_}) {
    erase_marked(*field, removed);
  }
  erase_marked(state_.place, removed);
  state_.factored = false;
}

void Simplex::add_row(const Row& row) {
  std::vector<Entry> entries = row.entries;
  drop_zeros(entries);
  for (Entry& entry : entries) entry.value *= scale_[entry.index];
  const double scale = equilibrating_scale(entries);
  for (Entry& entry : entries) entry.value *= scale;
  const int slack = state_.variables();
  insert_variables(slack, 1);
  state_.matrix.add_row(std::move(entries));
  scale_[slack] = 1 / scale;
  state_.place[slack] = Place::basic;
  set_row_bounds(rows() - 1, row.lower, row.upper);
}

void Simplex::add_columns(std::span<const Column> columns,
                          std::vector<std::vector<Entry>> entries) {
  const int first = this->columns();
  const int first_slack = first + size_of(columns);
  insert_variables(first, size_of(columns));
  for (int k = 0; k < size_of(columns); ++k) {
    drop_zeros(entries[k]);
    for (Entry& entry : entries[k]) entry.value /= scale_[first_slack + entry.index];
    scale_[first + k] = equilibrating_scale(entries[k]);
    for (Entry& entry : entries[k]) entry.value *= scale_[first + k];
    state_.matrix.add_column(std::move(entries[k]));
    set_cost(first + k, columns[k].cost);
    set_column_bounds(first + k, columns[k].lower, columns[k].upper);
  }
}

void Simplex::remove_rows(const std::vector<char>& removed) {
  std::vector<char> variables(state_.variables(), 0);
  std::ranges::copy(removed, variables.begin() + columns());
  remove_variables(variables);
  state_.matrix.remove_rows(removed);
}

void Simplex::remove_columns(const std::vector<char>& removed) {
  std::vector<char> variables = removed;
  variables.resize(state_.variables(), 0);
  remove_variables(variables);
  state_.matrix.remove_columns(removed);
}

void Simplex::set_bounds(int variable, double lower, double upper) {
  state_.lower[variable] = lower / scale_[variable];
  state_.upper[variable] = upper / scale_[variable];
  Place side = state_.place[variable];
  if (side == Place::basic) return;
  if (side == Place::fixed) side = state_.reduced[variable] < 0 ? Place::upper : Place::lower;
  state_.make_nonbasic(variable, side);
}

void Simplex::set_column_bounds(int column, double lower, double upper) {
  set_bounds(column, lower, upper);
}

void Simplex::set_row_bounds(int row, double lower, double upper) {
  set_bounds(columns() + row, -upper, -lower);
}

void Simplex::set_cost(int column, double cost) {
  state_.cost[column] = cost * scale_[column] * cost_scale_;
}

Standing Simplex::standing(int variable) const {
  return {state_.place[variable], static_cast<float>(std::min(state_.weight[variable], 1e30))};
}

void Simplex::set_standing(int variable, Standing standing) {
  const bool basic = standing.place == Place::basic;
  if (basic != (state_.place[variable] == Place::basic)) state_.factored = false;
  state_.weight[variable] = standing.weight;
  if (basic) {
    state_.place[variable] = Place::basic;
  } else {
    state_.make_nonbasic(variable, standing.place);
  }
}

void Simplex::reset_basis() {
  for (int j = 0; j < state_.variables(); ++j) {
    set_standing(j, {j < columns() ? Place::lower : Place::basic, 1});
  }
}

}  // namespace treecast::lp
