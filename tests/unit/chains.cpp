// The rows, the pricing and the separation of the search over discs, against enumeration.

#include <numeric>

#include "discs/pricing.hpp"
#include "discs/row_bits.hpp"
#include "discs/sides.hpp"
#include "support.hpp"

namespace treecast::test {

namespace {

using discs::Chain;
using discs::Discs;
using discs::Member;
using discs::NodeLp;

std::vector<std::vector<Cost>> all_powers(const Network& network) {
  std::vector<std::vector<Cost>> powers(network.node_count());
  for (const Arc& arc : network.arcs()) powers[arc.tail].push_back(arc.cost);
  return powers;
}

/// A node of the search on an awkward network, with random rows and multipliers.
struct DrawnNode {
  Random random;
  Problem problem;
  Instance instance;
  Config config{{}};
  Budget budget;
  Discs all;
  discs::Setting setting;
  NodeLp lp;

  DrawnNode(int seed, int nodes)
      : random(seed),
        problem(fuzz::draw_problem(random, {nodes, true, LimitKind::none, false})),
        instance(problem),
        all(instance.network(), all_powers(instance.network()), 1),
        setting{all, config.parameters(ProblemKind::wireless), config.switches, budget},
        lp(all) {
    config.switches.wide_vectors = random.chance(0.5);
    discs::Start start{.depth = random.below(5)};
    for (int disc = 0; disc < all.count(); ++disc) start.is_left.push_back(random.chance(0.85));
    lp.open(start, nullptr);
    if (all.destinations().empty() || all.count() == 0) return;
    std::vector<discs::RowPtr> sides;
    for (int k = 0; k < 10; ++k) add(sides.emplace_back(draw_side()));
    for (int k = 0; k < 5; ++k)
      add(discs::pair_cut({random.pick(sides), random.pick(sides), draw_side()}));
  }

  discs::RowPtr draw_side() {
    std::vector<Member> side{static_cast<Member>(random.pick(all.destinations()))};
    for (int node = 0; node < all.node_count(); ++node) {
      if (node != all.source() && node != side.front() && random.chance(0.2)) side.push_back(node);
    }
    return discs::cover_row(side);
  }

  discs::RowPtr draw_family() {
    discs::LevelMap lowest(all.node_count());
    for (int k = 0; k < 3; ++k) {
      const int disc = random.below(all.count());
      lowest.set(all.sender(disc), all.level(disc));
    }
    return discs::family_row(std::move(lowest));
  }

  void add(const discs::RowPtr& row) {
    lp.add(row, random.unit() * all.cost(random.below(all.count())) / 3);
  }

  bool reaches(int disc, int node) const { return std::ranges::count(all.range(disc), node) > 0; }

  int least_left(int sender, int node) const {
    for (const int disc : all.of(sender)) {
      if (lp.is_left()[disc] && reaches(disc, node)) return disc;
    }
    return -1;
  }

  /// `nodes` are the chain's senders so far.
  void add_extensions(Chain chain, std::vector<int> nodes) {
    if (chain.depth == lp.depth() || nodes.back() == all.source()) {
      lp.add(chain);
      return;
    }
    ++chain.depth;
    for (int parent = 0; parent < all.node_count(); ++parent) {
      const int disc = chain.above[chain.depth - 1] = least_left(parent, nodes.back());
      if (disc < 0 || std::ranges::count(nodes, parent) > 0 ||
          std::any_of(nodes.begin(), nodes.end() - 1,
                      [&](int node) { return reaches(disc, node); }))
        continue;
      nodes.push_back(parent);
      add_extensions(chain, nodes);
      nodes.pop_back();
    }
  }

  /// By column of the LP.
  std::vector<int> coefficients(const discs::Row& row) const {
    discs::RowBits bits(lp, indices(size_of(lp.columns())));
    std::vector<int> values(lp.columns().size(), 0);
    const IndexRange words = bits.find(row);
    for (int j = 0; j < size_of(values); ++j) {
      const int w = j / kWordBits;
      if (w < words.first || w >= words.last || (bits.once(w) & bit_of(j)) == 0) continue;
      values[j] = row.is_pair_cut() && (bits.twice(w) & bit_of(j)) != 0 ? 2 : 1;
    }
    return values;
  }

  /// Makes the LP's columns those of the tree in which the message spreads through these discs, one
  /// or -1 for each sender. False if it misses a destination.
  bool take_tree(const std::vector<int>& chosen) {
    std::vector<int> parent(all.node_count(), -1);
    std::vector<int> queue{all.source()};
    for (int k = 0; k < size_of(queue); ++k) {
      if (chosen[queue[k]] < 0) continue;
      Chain chain{chosen[queue[k]]};
      for (int node = queue[k]; node != all.source() && chain.depth < lp.depth();
           node = parent[node])
        chain.above[chain.depth++] = least_left(parent[node], node);
      lp.add(chain, 1);
      for (const int node : all.range(chain.disc)) {
        if (parent[node] >= 0) continue;
        parent[node] = queue[k];
        queue.push_back(node);
      }
    }
    return std::ranges::all_of(all.destinations(), [&](int node) { return parent[node] >= 0; });
  }
};

}  // namespace

TEST_CASE("the chains of any tree meet every cover row and pair cut, and cost at least the bound") {
  int trees = 0;
  for (int seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    DrawnNode drawn(seed, 9);
    const double bound = discs::Pricing(drawn.setting, drawn.lp, 1).price(0, 0).bound;
    const discs::Start start = drawn.lp.save(drawn.lp.is_left());
    for (int attempt = 0; attempt < 12; ++attempt) {
      drawn.lp.open(start, nullptr);
      std::vector<int> chosen;
      for (int node = 0; node < drawn.all.node_count(); ++node) {
        const IndexRange own = drawn.all.of(node);
        const bool sends = own.size() > 0 && drawn.random.chance(0.8);
        chosen.push_back(sends ? drawn.lp.left_from(own.first + drawn.random.below(own.size()))
                               : -1);
      }
      if (!drawn.take_tree(chosen)) continue;
      ++trees;
      for (const NodeLp::HeldRow& held : drawn.lp.rows()) {
        const std::vector<int> values = drawn.coefficients(*held.row);
        REQUIRE(std::reduce(values.begin(), values.end()) >= held.row->demand());
      }
      double cost = 0;
      for (const NodeLp::Column& column : drawn.lp.columns())
        cost += drawn.all.cost(column.chain.disc);
      REQUIRE(bound <= cost);
    }
  }
  CHECK(trees > 400);
}

TEST_CASE("pricing and elimination agree with a list of all chains") {
  int negative = 0;
  int eliminated = 0;
  for (int seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    DrawnNode drawn(seed, 7);
    const Discs& all = drawn.all;
    if (drawn.lp.rows().empty()) continue;
    const discs::RowPtr family = drawn.draw_family();
    drawn.add(family);
    drawn.add(discs::pair_cut({family, drawn.draw_side(), drawn.draw_side()}));
    for (int disc = 0; disc < all.count(); ++disc) {
      if (drawn.lp.is_left()[disc]) drawn.add_extensions({disc}, {all.sender(disc)});
    }
    std::vector<double> reduced;
    for (const NodeLp::Column& column : drawn.lp.columns())
      reduced.push_back(all.cost(column.chain.disc));
    double bound = 0;
    for (const NodeLp::HeldRow& held : drawn.lp.rows()) {
      bound += held.multiplier * held.row->demand();
      for (int j = 0; const int value : drawn.coefficients(*held.row))
        reduced[j++] -= held.multiplier * value;
    }
    const double margin = 1e-9 * bound + 1e-100;
    std::vector<double> of_disc(all.count(), kInfiniteCost);
    std::vector<double> of_sender(all.node_count(), 0);
    for (int j = 0; const NodeLp::Column& column : drawn.lp.columns()) {
      double& least = of_disc[column.chain.disc];
      least = std::min(least, reduced[j++]);
      of_sender[all.sender(column.chain.disc)] =
          std::min(of_sender[all.sender(column.chain.disc)], least);
    }
    const double room = drawn.random.unit() * bound / 4;
    bound = std::accumulate(of_sender.begin(), of_sender.end(), bound);

    const discs::Pricing pricing(drawn.setting, drawn.lp, 1 + seed % 2);
    const discs::Pricing::Outcome priced = pricing.price(0, 0);
    REQUIRE(priced.bound == Approx(bound).epsilon(0).margin(margin));
    negative += size_of(priced.chains);
    for (const Chain& chain : priced.chains) REQUIRE_FALSE(drawn.lp.add(chain));
    const std::vector<bool> is_within = pricing.discs_within(bound + room, priced);
    for (int disc = 0; disc < all.count(); ++disc) {
      const double excess = of_disc[disc] - of_sender[all.sender(disc)] - room;
      if (std::abs(excess) > margin) REQUIRE(is_within[disc] == (excess < 0));
      eliminated += static_cast<int>(drawn.lp.is_left()[disc] && !is_within[disc]);
    }
  }
  CHECK(negative > 200);
  CHECK(eliminated > 200);
}

TEST_CASE("the flows through discs find a violated side just if there is one") {
  std::array<int, 2> seen{};
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    DrawnNode drawn(seed, 8);
    const Discs& all = drawn.all;
    if (drawn.lp.rows().empty()) continue;
    for (int disc = 0; disc < all.count(); ++disc) {
      if (drawn.random.chance(0.4)) drawn.lp.add(Chain{disc}, drawn.random.between(1, 7) / 8.0);
    }
    const auto activity = [&](const discs::Row& row) {
      double total = 0;
      for (int j = 0; const int value : drawn.coefficients(row))
        total += value * drawn.lp.columns()[j++].value;
      return total;
    };
    bool is_violated = false;
    for (unsigned set = 1; set < 1U << all.node_count() && !is_violated; ++set) {
      const auto has = [&](int node) { return ((set >> node) & 1U) != 0; };
      if (has(all.source()) || std::ranges::none_of(all.destinations(), has)) continue;
      std::vector<Member> side;
      for (int node = 0; node < all.node_count(); ++node) {
        if (has(node)) side.push_back(node);
      }
      is_violated = activity(*discs::cover_row(side)) < 0.99;
    }
    const std::vector<discs::RowPtr> found = discs::sides_by_flows(
        drawn.setting, drawn.lp, discs::Support(drawn.lp, 0), 0.99, drawn.random);
    REQUIRE(found.empty() != is_violated);
    for (const discs::RowPtr& row : found) REQUIRE(activity(*row) < 0.99);
    ++seen[is_violated ? 1 : 0];
  }
  CHECK(std::ranges::min(seen) > 30);
}

}  // namespace treecast::test
