#include "cover/branch/branching.hpp"

#include <algorithm>
#include <cmath>
#include "cover/branch/power_split.hpp"

namespace treecast::cover {
namespace {

using Changes = std::vector<mip::BoundChange>;

class Candidates {
 public:
  Candidates(const Expansion& expansion, const std::vector<double>& x, const mip::Domain& domain,
             double tolerance)
      : expansion_(expansion),
        network_(expansion.network()),
        x_(x),
        domain_(domain),
        tolerance_(tolerance) {}

  std::vector<mip::Branching> wireless() {
    for (int node = 0; node < network_.node_count(); ++node) branch_on_power(node);
    return std::move(found_);
  }

  std::vector<mip::Branching> wired() {
    std::vector<double> of_arc(network_.arc_count(), 0);
    std::vector<double> of_node(network_.node_count(), 0);
    for (int j = 0; j < size_of(x_); ++j) {
      const int a = expansion_.column(j).arcs.first;
      of_arc[a] += x_[j];
      of_node[network_.arc(a).head] += x_[j];
    }
    for (int node = 0; node < network_.node_count(); ++node) {
      if (is_fractional(of_node[node])) branch_on_node(node, of_node[node]);
    }
    if (!found_.empty()) return std::move(found_);
    for (int a = 0; a < network_.arc_count(); ++a) {
      if (is_fractional(of_arc[a])) branch_on_arc(a, of_arc[a]);
    }
    return std::move(found_);
  }

 private:
  bool is_fractional(double value) const { return value >= tolerance_ && value <= 1 - tolerance_; }
  static mip::BoundChange require(int node) { return {.index = node, .lower = 1, .on_row = true}; }

  void forbid(int column, Changes& changes) const {
    if (domain_.columns[column].upper > 0) changes.push_back({.index = column, .upper = 0});
  }

  /// Keeps a branching only if both cases narrow the domain, so that the search always progresses.
  void keep(mip::Branching branching) {
    const auto narrows = [&](const mip::BoundChange& change) {
      return change.lower > domain_.of(change).lower || change.upper < domain_.of(change).upper;
    };
    if (std::ranges::any_of(branching.cases[0], narrows) &&
        std::ranges::any_of(branching.cases[1], narrows)) {
      found_.push_back(std::move(branching));
    }
  }

  void branch_on_power(int node) {
    levels_.clear();
    for (const int c : expansion_.copies_of(node)) {
      for (const int j : expansion_.copy(c).columns) {
        if (x_[j] > 0) levels_.push_back({expansion_.column(j).cost, x_[j]});
      }
    }
    const std::optional<PowerSplit> split = split_powers(levels_, tolerance_);
    if (!split) return;

    mip::Branching branching{
        .key = node, .distance = split->distance, .threshold = split->threshold};
    for (const int c : expansion_.copies_of(node)) {
      for (const int j : expansion_.copy(c).columns) {
        forbid(j, branching.cases[expansion_.column(j).cost >= split->threshold ? 0 : 1]);
      }
    }
    branching.cases[1].push_back(require(node));
    keep(std::move(branching));
  }

  void branch_on_node(int node, double value) {
    mip::Branching branching{node, {value, 1 - value}};
    for (const int c : expansion_.copies_of(node)) {
      for (const CopyArc& hop : expansion_.arcs_into(c)) forbid(hop.column, branching.cases[0]);
      for (const CopyArc& hop : expansion_.arcs_from(c)) forbid(hop.column, branching.cases[0]);
    }
    branching.cases[1].push_back(require(node));
    keep(std::move(branching));
  }

  void branch_on_arc(int a, double value) {
    const int head = network_.arc(a).head;
    mip::Branching branching{network_.node_count() + a, {value, 1 - value}};
    for (const int c : expansion_.copies_of(head)) {
      for (const CopyArc& hop : expansion_.arcs_into(c))
        forbid(hop.column, branching.cases[hop.arc == a ? 0 : 1]);
    }
    branching.cases[1].push_back(require(head));
    keep(std::move(branching));
  }

  const Expansion& expansion_;
  const Network& network_;
  const std::vector<double>& x_;
  const mip::Domain& domain_;
  double tolerance_;
  std::vector<PowerShare> levels_;
  std::vector<mip::Branching> found_;
};

}  // namespace

std::vector<mip::Branching> branchings(const Expansion& expansion, const std::vector<double>& x,
                                       const mip::Domain& domain, double tolerance) {
  Candidates candidates(expansion, x, domain, tolerance);
  return expansion.network().wireless() ? candidates.wireless() : candidates.wired();
}

}  // namespace treecast::cover
