#include "discs/node_lp.hpp"

#include <algorithm>

#include "util/assert.hpp"

namespace treecast::discs {

size_t Start::bytes() const {
  // Most rows are shared, and this is about what each brings of its own.
  constexpr size_t kBytesOfRow = 120;
  return is_left.size() / 8 + rows.size() * kBytesOfRow + chains.size() * sizeof(chains.front());
}

void NodeLp::open(const Start& start, const Row* forbidden) {
  is_left_ = start.is_left;
  left_from_.resize(discs_.count());
  for (int node = 0; node < discs_.node_count(); ++node) {
    const IndexRange own = discs_.of(node);
    const int end = own.first + (forbidden != nullptr ? (*forbidden->family)[node] : kNoLevel);
    for (int disc = own.last - 1, lowest = -1; disc >= own.first; --disc) {
      if (disc >= end) is_left_[disc] = false;
      left_from_[disc] = lowest = is_left_[disc] ? disc : lowest;
    }
  }
  levels_into_.resize(discs_.node_count());
  for (int node = 0; node < discs_.node_count(); ++node) {
    levels_into_[node] = discs_.levels_into(node);
    levels_into_[node].change_levels([&](int sender, Level level) {
      const int disc = left_from_[discs_.first(sender) + level];
      return disc < 0 ? kNoLevel : discs_.level(disc);
    });
    count_work(5 * size_of(discs_.ways_into(node)));
  }
  depth_ = start.depth;
  rows_.clear();
  row_keys_.clear();
  levels_of_side_.clear();
  for (const ChargedRow& charged : start.rows) add(charged.row, charged.multiplier);
  columns_.clear();
  column_keys_.clear();
  for (auto [chain, value] : start.chains) {
    for (int k = 0; k < chain.depth; ++k) chain.above[k] = left_from_[chain.above[k]];
    if (is_left_[chain.disc] && std::ranges::count(chain.ancestors(), -1) == 0) add(chain, value);
  }
}

Start NodeLp::save(std::vector<bool> is_left) const {
  Start start{std::move(is_left), depth_, {rows_.begin(), rows_.end()}};
  for (const Column& column : columns_) {
    if (start.is_left[column.chain.disc]) start.chains.emplace_back(column.chain, column.value);
  }
  start.chains.shrink_to_fit();
  return start;
}

void NodeLp::deepen(int depth) {
  depth_ = depth;
  std::erase_if(columns_, [&](const Column& column) {
    const Chain& chain = column.chain;
    const int top = chain.depth > 0 ? chain.ancestors().back() : chain.disc;
    return discs_.sender(top) != discs_.source() && column_keys_.erase(chain.key()) > 0;
  });
}

NodeLp::Levels NodeLp::shared_levels(const Row& row) {
  Levels& levels = levels_of_side_[row.key];
  if (!levels) {
    levels = std::make_shared<const LevelMap>(levels_of(discs_, row));
    count_work(200 + 8 * size_of(row.side) * size_of(levels->ids()));
  }
  return levels;
}

bool NodeLp::add(RowPtr row, double multiplier) {
  TREECAST_ASSERT(
      row->side.empty() || (std::ranges::binary_search(discs_.destinations(), row->side.front()) &&
                            std::ranges::count(row->side, discs_.source()) == 0),
      "a side begins with a destination, and does not have the source");
  if (!row_keys_.insert(row->key).second) return false;
  HeldRow held{{std::move(row), multiplier}};
  if (held.row->is_pair_cut()) {
    for (const RowPtr& member : held.row->members) held.members.push_back(shared_levels(*member));
    LevelMap any = *held.members.front();
    LevelMap all = any;
    for (const Levels& member : held.members) {
      any.lower_to(*member);
      all.raise_to(*member);
    }
    held.any = std::make_shared<const LevelMap>(std::move(any));
    held.all = std::make_shared<const LevelMap>(std::move(all));
  } else {
    held.any = shared_levels(*held.row);
  }
  rows_.push_back(std::move(held));
  return true;
}

void NodeLp::age_rows(int most_age) {
  for (HeldRow& held : rows_) held.age = held.multiplier > 0 ? 0 : held.age + 1;
  std::erase_if(rows_, [&](const HeldRow& held) {
    return held.age > most_age && !held.row->family && row_keys_.erase(held.row->key) > 0;
  });
  std::erase_if(levels_of_side_, [](const auto& entry) { return entry.second.use_count() == 1; });
}

bool NodeLp::add(const Chain& chain, double value) {
  if (!column_keys_.insert(chain.key()).second) return false;
  Column& column = columns_.emplace_back(Column{chain, value});
  const auto list = [&](int node, std::vector<Member>& nodes) {
    if (marks_.insert(node)) nodes.push_back(static_cast<Member>(node));
  };
  marks_.clear();
  column.before.reserve(4 * chain.depth + 1);
  list(discs_.sender(chain.disc), column.before);
  for (const int ancestor : chain.ancestors()) {
    list(discs_.sender(ancestor), column.before);
    for (const int node : discs_.range(ancestor)) list(node, column.before);
  }
  column.gained.reserve(discs_.range(chain.disc).size());
  for (const int node : discs_.range(chain.disc)) list(node, column.gained);
  count_work(200 + 4 * (size_of(column.before) + size_of(column.gained)));
  return true;
}

void NodeLp::age_columns(double near, int most_age) {
  const double typical = typical_cost();
  for (Column& column : columns_) {
    const bool is_idle =
        column.value <= 0 && column.reduced > near * (typical + discs_.cost(column.chain.disc));
    column.age = is_idle ? column.age + 1 : 0;
  }
  std::erase_if(columns_, [&](const Column& column) {
    return column.age > most_age && column_keys_.erase(column.chain.key()) > 0;
  });
  std::ranges::stable_sort(columns_, {}, [](const Column& column) { return column.chain.disc; });
}

std::vector<UsedDisc> NodeLp::used_discs() const {
  std::vector<UsedDisc> each;
  for (const Column& column : columns_) {
    if (column.value > 0) each.push_back({column.chain.disc, column.value});
  }
  std::ranges::stable_sort(each, {}, &UsedDisc::disc);
  std::vector<UsedDisc> used;
  for (const auto [disc, value] : each) {
    if (used.empty() || used.back().disc != disc) used.push_back({disc, 0});
    used.back().value += value;
  }
  return used;
}

double NodeLp::typical_cost() const {
  double count = 0;
  double total = 0;
  for (const Column& column : columns_) {
    count += column.value;
    total += column.value * discs_.cost(column.chain.disc);
  }
  // A tree costs about 1, and the first estimates use only a few discs.
  const double least = 0.1 / discs_.node_count();
  return count >= 2 ? std::max(total / count, least) : 30 * least;
}

}  // namespace treecast::discs
