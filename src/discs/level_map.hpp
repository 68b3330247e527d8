#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <vector>

#include "util/containers.hpp"

namespace treecast::discs {

/// A disc's place among its sender's.
using Level = std::int16_t;
/// Above all levels: no disc of this sender does.
inline constexpr Level kNoLevel = std::numeric_limits<Level>::max();
/// Below all levels: the sender does by itself.
inline constexpr Level kItself = -1;

/// By sender, the level from which it touches something. It is kept in chunks of neighbouring
/// senders, for vectors to work on, and all chunks with no level are one.
class LevelMap {
 public:
  static constexpr int kChunk = 32;
  using Chunk = std::array<Level, kChunk>;

  static int chunks_for(int nodes) { return (nodes + kChunk - 1) / kChunk; }

  /// For inner loops. It lasts until the map changes.
  struct View {
    const std::uint16_t* place;
    const Chunk* chunks;

    const Chunk& chunk(unsigned id) const { return chunks[place[id]]; }
    Level operator[](unsigned node) const { return chunk(node / kChunk)[node % kChunk]; }
  };

  LevelMap() = default;
  explicit LevelMap(int nodes) : place_(chunks_for(nodes), 0), chunks_(1) {
    chunks_.front().fill(kNoLevel);
  }

  View view() const { return {place_.data(), chunks_.data()}; }
  Level operator[](int node) const { return view()[node]; }
  const Chunk& chunk(int id) const { return view().chunk(id); }
  /// Of the chunks that may have a level.
  const std::vector<std::uint16_t>& ids() const { return ids_; }

  void set(int node, Level level) { own(node / kChunk)[node % kChunk] = level; }
  void lower_to(const LevelMap& other) {
    for (const int id : other.ids_) {
      Chunk& levels = own(id);
      const Chunk others = other.chunk(id);
      for (int k = 0; k < kChunk; ++k) levels[k] = std::min(levels[k], others[k]);
    }
  }
  void raise_to(const LevelMap& other) {
    for (const int id : ids_) {
      Chunk& levels = own(id);
      const Chunk others = other.chunk(id);
      for (int k = 0; k < kChunk; ++k) levels[k] = std::max(levels[k], others[k]);
    }
  }
  /// Replaces each disc's level by `change(sender, level)`.
  template <class Change>
  void change_levels(Change change) {
    for (const int id : ids_) {
      for (int node = id * kChunk; Level & level : own(id)) {
        if (level != kNoLevel && level != kItself) level = change(node, level);
        ++node;
      }
    }
  }

 private:
  Chunk& own(int id) {
    if (place_[id] == 0) {
      place_[id] = static_cast<std::uint16_t>(chunks_.size());
      ids_.push_back(static_cast<std::uint16_t>(id));
      chunks_.push_back(chunks_.front());
    }
    return chunks_[place_[id]];
  }

  std::vector<std::uint16_t> place_;
  std::vector<std::uint16_t> ids_;
  std::vector<Chunk> chunks_;
};

}  // namespace treecast::discs
