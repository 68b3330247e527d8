#include "discs/families.hpp"

#include <algorithm>
#include <cmath>

namespace treecast::discs {
namespace {

struct Proposal {
  int centre = 0;
  bool is_region = false;  ///< Or just the centre's own discs.
  double least_cost = 0;
  double promise = 0;
  std::vector<int> in_use;  ///< Its discs, as places in `used_discs`.
};

class Proposer {
 public:
  Proposer(const Setting& setting, const NodeLp& lp)
      : discs_(setting.discs),
        values_(lp.used_discs()),
        inner_(setting.parameters.region_power_share) {}

  /// `members` are the discs in use that the family could have.
  std::optional<Proposal> best_threshold(Proposal family, std::vector<int>& members,
                                         double least) const {
    std::ranges::sort(members, {}, [&](int k) { return std::pair(-cost(k), k); });
    double share = 0;
    double total = 0;
    int best_count = 0;
    for (int count = 1; count <= size_of(members); ++count) {
      const int k = members[count - 1];
      share += values_[k].value;
      total += values_[k].value * cost(k);
      if (share > 1 - least) break;
      const double next = count < size_of(members) ? cost(members[count]) : -1;
      if (share < least || next == cost(k)) continue;
      // Some way down, so that the next smaller disc cannot stand in.
      const double threshold = std::max((cost(k) + next) / 2, 0.8 * cost(k));
      const double mean = total / share + 1e-30;
      const double promise = share * std::sqrt(std::sqrt(share)) * (1 - share) * mean *
                             std::sqrt(mean * (threshold + 1e-30)) * (family.is_region ? 1 : 0.7);
      if (promise <= family.promise) continue;
      family.promise = promise;
      family.least_cost = std::max(threshold, std::nextafter(next, cost(k)));
      best_count = count;
    }
    if (best_count == 0) return std::nullopt;
    family.in_use.assign(members.begin(), members.begin() + best_count);
    std::ranges::sort(family.in_use);
    return family;
  }

  std::vector<Proposal> proposals(double least, bool with_regions) const {
    std::vector<std::vector<int>> own(discs_.node_count());
    for (int k = 0; k < size_of(values_); ++k) own[discs_.sender(values_[k].disc)].push_back(k);
    std::vector<Proposal> found;
    std::vector<int> members;
    const auto propose = [&](Proposal family) {
      if (auto best = best_threshold(std::move(family), members, least))
        found.push_back(std::move(*best));
    };
    for (int centre = 0; centre < discs_.node_count(); ++centre) {
      members = own[centre];
      propose({centre, false});
      if (!with_regions) continue;
      for (const Discs::Way& way : discs_.ways_into(centre)) {
        for (const int k : own[way.sender]) {
          if (way.power <= inner_ * cost(k)) members.push_back(k);
        }
      }
      propose({centre, true});
    }
    return found;
  }

  bool are_alike(const Proposal& one, const Proposal& other) const {
    constexpr double kMostOverlap = 0.4;
    double both = 0;
    double either = 0;
    for (const int k : one.in_use)
      (std::ranges::binary_search(other.in_use, k) ? both : either) += values_[k].value;
    for (const int k : other.in_use) either += values_[k].value;
    return both > kMostOverlap * either;
  }

  RowPtr row_of(const Proposal& family) const {
    LevelMap lowest(discs_.node_count());
    const auto take_in = [&](int sender, double power) {
      const IndexRange own = discs_.of(sender);
      for (int disc = own.last - 1; disc >= own.first && discs_.cost(disc) >= family.least_cost &&
                                    power <= inner_ * discs_.cost(disc);
           --disc)
        lowest.set(sender, discs_.level(disc));
    };
    take_in(family.centre, 0);
    for (const Discs::Way& way : discs_.ways_into(family.centre)) {
      if (family.is_region) take_in(way.sender, way.power);
    }
    return family_row(std::move(lowest));
  }

 private:
  double cost(int k) const { return discs_.cost(values_[k].disc); }

  const Discs& discs_;
  std::vector<UsedDisc> values_;
  double inner_;
};

}  // namespace

std::vector<Family> promising_families(const Setting& setting, const NodeLp& lp, double least) {
  const Proposer proposer(setting, lp);
  std::vector<Proposal> proposals = proposer.proposals(least, setting.switches.region_branching);
  std::ranges::stable_sort(proposals, std::greater(), &Proposal::promise);
  const int most = setting.switches.strong_branching ? setting.parameters.most_probes : 1;
  std::vector<const Proposal*> chosen;
  std::vector<Family> families;
  for (const Proposal& proposal : proposals) {
    if (size_of(chosen) == most) break;
    if (std::ranges::any_of(
            chosen, [&](const Proposal* other) { return proposer.are_alike(proposal, *other); }))
      continue;
    RowPtr row = proposer.row_of(proposal);
    // An estimate may fall short of a family that the node has asked for already.
    if (lp.has_row(row->key)) continue;
    chosen.push_back(&proposal);
    families.push_back({std::move(row), proposal.centre, proposal.is_region, proposal.least_cost,
                        proposal.promise});
  }
  lp.count_work(10.0 * setting.discs.node_count() * size_of(lp.columns()));
  return families;
}

}  // namespace treecast::discs
