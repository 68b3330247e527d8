// The LP of one search node: the discs that are left there, its rows, the chains that it holds, and
// an estimate of their multipliers and values.

#pragma once

#include <cmath>
#include <memory>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "discs/row.hpp"

namespace treecast::discs {

struct UsedDisc {
  int disc;
  double value;
};

/// What a search node hands down to its two cases.
struct Start {
  std::vector<bool> is_left;  ///< By disc.
  int depth = 0;              ///< Of its chains.
  std::vector<ChargedRow> rows;
  std::vector<std::pair<Chain, float>> chains;

  size_t bytes() const;
};

class NodeLp {
 public:
  using Levels = std::shared_ptr<const LevelMap>;
  struct HeldRow : ChargedRow {
    /// From which levels a sender touches it. Of a pair cut: any of its members, and all.
    Levels any;
    Levels all;
    std::vector<Levels> members;
    int age = 0;  ///< Rounds since it last had a multiplier.
  };
  struct Column {
    Chain chain;
    double value = 0;
    double reduced = 0;          ///< Only an estimate.
    int age = 0;                 ///< Rounds since it was last in use, or nearly so.
    std::vector<Member> before;  ///< Its sender, its ancestors, and all that those reach.
    std::vector<Member> gained;  ///< The other nodes that its disc reaches.
  };

  explicit NodeLp(const Discs& discs) : discs_(discs), marks_(discs.node_count()) {}

  /// `forbidden` is a family, or null.
  void open(const Start& start, const Row* forbidden);
  /// With only the discs that are left by `is_left`.
  Start save(std::vector<bool> is_left) const;

  const Discs& discs() const { return discs_; }
  const std::vector<bool>& is_left() const { return is_left_; }
  /// The lowest of its sender's from this disc up that is left; -1 for none.
  int left_from(int disc) const { return left_from_[disc]; }
  /// By sender, the lowest level that is left and reaches the node.
  const LevelMap& levels_into(int node) const { return levels_into_[node]; }
  int depth() const { return depth_; }
  /// The chains that are too short for it go.
  void deepen(int depth);

  std::vector<HeldRow>& rows() { return rows_; }
  const std::vector<HeldRow>& rows() const { return rows_; }
  bool has_row(std::uint64_t key) const { return row_keys_.contains(key); }
  /// False if it has the row already.
  bool add(RowPtr row, double multiplier = 0);
  /// Drops the rows that have had no multiplier for longer, but never a family.
  void age_rows(int most_age);

  std::vector<Column>& columns() { return columns_; }
  const std::vector<Column>& columns() const { return columns_; }
  bool add(const Chain& chain, double value = 0);
  /// Drops the columns that have been idle for longer, and sorts the rest by their discs. One is
  /// idle if its reduced cost is over `near` times its cost and the typical one.
  void age_columns(double near, int most_age);
  /// In rising order, each with the sum over its chains.
  std::vector<UsedDisc> used_discs() const;
  /// The mean over the columns in use, by their values.
  double typical_cost() const;

  /// Counts of operations, here and in all that works on this LP. They are whole, so that their
  /// sum does not depend on which thread had which node.
  void count_work(double work) const { work_ += std::floor(work); }
  double take_work() { return std::exchange(work_, 0); }

 private:
  Levels shared_levels(const Row& row);

  const Discs& discs_;
  std::vector<bool> is_left_;
  std::vector<int> left_from_;
  std::vector<LevelMap> levels_into_;
  int depth_ = 0;
  std::vector<HeldRow> rows_;
  std::unordered_set<std::uint64_t> row_keys_;
  std::unordered_map<std::uint64_t, Levels> levels_of_side_;
  std::vector<Column> columns_;
  std::unordered_set<std::uint64_t> column_keys_;
  MarkSet marks_;
  mutable double work_ = 0;
};

}  // namespace treecast::discs
