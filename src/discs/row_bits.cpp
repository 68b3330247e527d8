#include "discs/row_bits.hpp"

#include <algorithm>

namespace treecast::discs {
namespace {

IndexRange spanning(IndexRange one, IndexRange other) {
  if (one.size() == 0 || other.size() == 0) return one.size() == 0 ? other : one;
  return {std::min(one.first, other.first), std::max(one.last, other.last)};
}

}  // namespace

RowBits::RowBits(const NodeLp& lp, std::vector<int> columns)
    : lp_(lp),
      columns_(std::move(columns)),
      stretches_(lp.discs().node_count()),
      plain_(words_for(size_of(columns_))),
      once_(plain_.size()),
      twice_(plain_.size()) {
  const auto for_each_node = [&](auto visit) {
    for (int place = 0; place < size_of(columns_); ++place) {
      const NodeLp::Column& column = lp.columns()[columns_[place]];
      for (const int node : column.gained) visit(stretches_[node], place, &Bits::gained);
      for (const int node : column.before) visit(stretches_[node], place, &Bits::before);
    }
  };
  int count = 0;
  for_each_node([&](Stretch& stretch, int place, Word Bits::* /*kind*/) {
    if (stretch.words.last == 0) stretch.words.first = place / kWordBits;
    stretch.words.last = place / kWordBits + 1;
    ++count;
  });
  int size = 0;
  for (Stretch& stretch : stretches_) {
    stretch.offset = size - stretch.words.first;
    size += stretch.words.size();
  }
  bits_.resize(size);
  for_each_node([&](const Stretch& stretch, int place, Word Bits::*kind) {
    bits_[stretch.offset + place / kWordBits].*kind |= bit_of(place);
  });
  lp.count_work(5.0 * count + size);
}

IndexRange RowBits::words_of(const Row& row) const {
  IndexRange words{0, row.family ? size_of(once_) : 0};
  for (const int node : row.side) words = spanning(words, stretches_[node].words);
  for (const RowPtr& member : row.members) words = spanning(words, words_of(*member));
  return words;
}

void RowBits::find_plain(const Row& row, IndexRange words) {
  std::fill(plain_.begin() + words.first, plain_.begin() + words.last, Bits{});
  for (const int node : row.side) {
    const auto [own, offset] = stretches_[node];
    for (const int w : own) {
      plain_[w].gained |= bits_[offset + w].gained;
      plain_[w].before |= bits_[offset + w].before;
    }
  }
  lp_.count_work(30 + size_of(row.side) * (8 + std::min(words.size(), 30)));
  if (!row.family) return;
  const Discs& discs = lp_.discs();
  const auto is_in = [&](int disc) {
    return discs.level(disc) >= (*row.family)[discs.sender(disc)];
  };
  for (int place = 0; place < size_of(columns_); ++place) {
    const Chain& chain = lp_.columns()[columns_[place]].chain;
    if (is_in(chain.disc) && std::ranges::none_of(chain.ancestors(), is_in))
      plain_[place / kWordBits].gained |= bit_of(place);
  }
}

IndexRange RowBits::find(const Row& row) {
  const IndexRange words = words_of(row);
  find_plain(row.is_pair_cut() ? *row.members.front() : row, words);
  for (const int w : words) twice_[w] = once_[w] = plain_[w].gained & ~plain_[w].before;
  for (int k = 1; k < size_of(row.members); ++k) {
    find_plain(*row.members[k], words);
    for (const int w : words) {
      const Word own = plain_[w].gained & ~plain_[w].before;
      once_[w] |= own;
      twice_[w] &= own;
    }
  }
  return words;
}

}  // namespace treecast::discs
