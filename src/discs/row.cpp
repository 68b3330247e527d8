#include "discs/row.hpp"

#include "util/assert.hpp"

namespace treecast::discs {

std::uint64_t Chain::key() const {
  std::uint64_t key = mix(disc + 1);
  for (const int ancestor : ancestors()) key = mix(key + ancestor);
  return key;
}

RowPtr cover_row(std::span<const Member> side) {
  Row row{.side = {side.begin(), side.end()}};
  for (const int node : side) row.key += key_of_node(node);
  return std::make_shared<const Row>(std::move(row));
}

RowPtr family_row(LevelMap lowest) {
  Row row;
  lowest.change_levels([&](int sender, Level level) {
    row.key += mix(key_of_node(sender) + level);
    return level;
  });
  row.family = std::make_unique<LevelMap>(std::move(lowest));
  return std::make_shared<const Row>(std::move(row));
}

RowPtr pair_cut(std::vector<RowPtr> members) {
  Row row{.members = std::move(members)};
  for (const RowPtr& member : row.members) {
    TREECAST_ASSERT(!member->is_pair_cut(), "a pair cut's members ask for one disc each");
    row.key += mix(member->key);
  }
  return std::make_shared<const Row>(std::move(row));
}

LevelMap levels_of(const Discs& discs, const Row& row) {
  if (row.family) return *row.family;
  LevelMap levels = discs.levels_into(row.side.front());
  for (const int node : std::span(row.side).subspan(1)) levels.lower_to(discs.levels_into(node));
  return levels;
}

}  // namespace treecast::discs
