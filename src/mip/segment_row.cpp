#include "mip/segment_row.hpp"

#include <numeric>

#include "util/assert.hpp"
#include "util/containers.hpp"

namespace treecast::mip {

void SegmentRow::append(Segment segment) {
  TREECAST_ASSERT(segments.empty() || segments.back().last <= segment.first,
                  "a generated row lists its columns once, in order");
  if (segment.first >= segment.last) return;
  if (!segments.empty() && segments.back().last == segment.first &&
      segments.back().value == segment.value) {
    segments.back().last = segment.last;
  } else {
    segments.push_back(segment);
  }
}

double SegmentRow::coefficient(int column) const {
  const auto segment = std::ranges::upper_bound(segments, column, {}, &Segment::last);
  return segment != segments.end() && segment->first <= column ? segment->value : 0;
}

int SegmentRow::entry_count() const {
  int count = 0;
  for (const Segment& segment : segments) count += segment.last - segment.first;
  return count;
}

lp::Row SegmentRow::expanded() const {
  lp::Row row{.lower = lower, .upper = upper};
  for (const Segment& segment : segments) {
    for (int j = segment.first; j < segment.last; ++j) row.entries.push_back({j, segment.value});
  }
  return row;
}

SegmentRow segmented(lp::Row row) {
  if (!std::ranges::is_sorted(row.entries, {}, &lp::Entry::index))
    std::ranges::sort(row.entries, {}, &lp::Entry::index);
  SegmentRow result{.lower = row.lower, .upper = row.upper};
  for (const lp::Entry& entry : row.entries) result.append(entry);
  return result;
}

SummedPoint::SummedPoint(const std::vector<double>& values)
    : values_(values), before_(values.size() + 1, 0) {
  std::partial_sum(values.begin(), values.end(), before_.begin() + 1);
}

double SummedPoint::activity(const SegmentRow& row) const {
  double total = 0;
  for (const Segment& segment : row.segments) total += segment.value * sum(segment);
  return total;
}

ColumnSubset::ColumnSubset(std::vector<int> members, int columns)
    : members_(std::move(members)), rank_(columns + 1, size_of(members_)) {
  auto begin = rank_.begin();
  for (int place = 0; place < size_of(members_); ++place) {
    const auto end = rank_.begin() + members_[place] + 1;
    std::fill(begin, end, place);
    begin = end;
  }
}

}  // namespace treecast::mip
