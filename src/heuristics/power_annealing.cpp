#include "heuristics/power_annealing.hpp"

#include <algorithm>
#include <cmath>

#include "graph/min_heap.hpp"
#include "util/assert.hpp"
#include "util/random.hpp"

namespace treecast::heuristics {

PowerAnnealing::PowerAnnealing(const Network& network, const Budget& budget)
    : network_(network),
      budget_(budget),
      way_from_(static_cast<size_t>(network.node_count()) * network.node_count()),
      ways_(network.node_count()) {
  TREECAST_ASSERT(network.wireless() && !network.timed() && network.node_count() <= kMostNodes,
                  "a set of nodes has a fixed size, and knows no times");
  for (const int node : network.destinations()) destinations_.add(node);
  for (int node = 0; node < network.node_count(); ++node) {
    silence_.push_back(size_of(levels_));
    levels_.push_back({{}, 0, -1});
    for (const int a : network.out(node)) {
      const Arc& arc = network.arc(a);
      if (arc.cost > levels_.back().power || levels_.back().arc < 0)
        levels_.push_back({levels_.back().reached, arc.cost, a});
      levels_.back().reached.add(arc.head);
      level_of_arc_.push_back(size_of(levels_) - 1);
    }
  }
  silence_.push_back(size_of(levels_));
  for (int node = 0; node < network.node_count(); ++node) {
    for (const int a : network.in(node)) {
      const Arc& arc = network.arc(a);
      Way& way = way_from_[node * network.node_count() + arc.tail];
      if (arc.cost < way.power) ways_[node].push_back(way = {arc.cost, level_of_arc_[a], arc.tail});
    }
  }
}

class PowerAnnealing::Walk {
 public:
  Walk(const PowerAnnealing& tables, const Task& task)
      : tables_(tables),
        levels_(tables.levels_),
        task_(task),
        count_(tables.network_.node_count()),
        source_(tables.network_.source()),
        random_(task.seed) {
    for (double& noise : noise_) noise = random_.uniform(-1, 1);
    std::copy_n(tables.silence_.begin(), count_, trial_.level.begin());
  }

  Outcome run() {
    for (const int a : task_.start) raise(tables_.network_.arc(a).tail, tables_.level_of_arc_[a]);
    if (!repair(kInfiniteCost)) return {};
    gained_ = reached_;
    trim();
    Plan best = current_ = trial_;
    int senders = 0;
    best.sending.for_each([&](int /*node*/) { ++senders; });
    const Cost mean_power = best.cost / std::max(senders, 1);
    for (int count = 0; count < task_.steps && best.cost > 0; ++count) {
      if (count % 64 == 0 && tables_.budget_.exhausted()) break;
      const double heat = task_.heat * mean_power * (task_.steps - count) / task_.steps;
      step(-heat * std::log(1 - random_.unit()), mean_power);
      if (current_.cost < best.cost) best = current_;
    }
    Outcome outcome{.cost = best.cost, .work = work_};
    best.sending.for_each([&](int node) { outcome.arcs.push_back(levels_[best.level[node]].arc); });
    return outcome;
  }

 private:
  struct Plan {
    std::array<int, kMostNodes> level;
    std::array<Cost, kMostNodes> power{};
    NodeSet sending;
    Cost cost = 0;
  };

  const NodeSet& range_of(int node) const { return levels_[trial_.level[node]].reached; }
  bool serves_all(const NodeSet& reached) const { return !(tables_.destinations_ - reached).any(); }

  void set_level(int node, int level) {
    trial_.level[node] = level;
    trial_.power[node] = levels_[level].power;
    level == tables_.silence_[node] ? trial_.sending.remove(node) : trial_.sending.add(node);
  }

  void raise(int node, int level) {
    if (level <= trial_.level[node]) return;
    gained_ = gained_ | (levels_[level].reached - range_of(node));
    set_level(node, level);
  }

  /// `reached` with `more`, and all that their senders lead to.
  NodeSet spread(NodeSet reached, NodeSet more) {
    for (more = more - reached; more.any();) {
      reached = reached | more;
      NodeSet next;
      (more & trial_.sending).for_each([&](int node) {
        next = next | range_of(node);
        work_ += 6;
      });
      more = next - reached;
    }
    return reached;
  }

  NodeSet spread_from_source() {
    NodeSet source;
    source.add(source_);
    return spread({}, source);
  }

  int pick(const NodeSet& nodes) {
    list_.clear();
    nodes.for_each([&](int node) { list_.push_back(node); });
    return random_.pick(list_);
  }

  /// Buys the cheapest way from a reached node to the target, by Dijkstra's algorithm backwards.
  bool connect(int target, Cost& allowance) {
    // Farther nodes are tried only as senders, or as the way's start, unless there must be a way.
    const int nearest = allowance < kInfiniteCost ? 10 : count_;
    Cost best = allowance;
    int first = -1;
    NodeSet labelled;
    NodeSet settled;
    labelled.add(target);
    heap_.clear();
    heap_.push(distance_[target] = 0, target);
    while (!heap_.empty() && heap_.least() < best) {
      const std::pair<Cost, int> top = heap_.pop();
      const int node = top.second;
      if (settled.has(node)) continue;
      settled.add(node);
      const auto relax = [&](const Way& way, int from) {
        const Cost price = std::max(way.power - trial_.power[from], 0.0);
        const Cost through = top.first + price * (1 + noise_size_ * noise_[noise_at_ + from]);
        work_ += 6;
        if (through >= best || (labelled.has(from) && through >= distance_[from])) return;
        labelled.add(from);
        distance_[from] = through;
        next_[from] = node;
        if (reached_.has(from)) {
          best = through;
          first = from;
        } else {
          heap_.push(through, from);
        }
      };
      const Way* const from_each = &tables_.way_from_[node * count_];
      (trial_.sending - settled).for_each([&](int from) { relax(from_each[from], from); });
      int tried = 0;
      for (const Way& way : tables_.ways_[node]) {
        if (top.first + way.power >= best || (++tried > nearest && first >= 0)) break;
        if (tried <= nearest || reached_.has(way.sender)) relax(way, way.sender);
      }
    }
    if (first < 0) return false;
    for (int node = first; node != target; node = next_[node])
      raise(node, tables_.way_from_[next_[node] * count_ + node].level);
    reached_ = spread(reached_, range_of(first));
    allowance -= best;
    return true;
  }

  bool repair(Cost allowance) {
    reached_ = spread_from_source();
    while (!serves_all(reached_)) {
      if (!connect(pick(tables_.destinations_ - reached_), allowance)) return false;
    }
    return true;
  }

  /// To the least that keeps everyone served.
  void lower(int node) {
    const int top = trial_.level[node];
    int level = tables_.silence_[node];
    set_level(node, level);
    reached_ = spread_from_source();
    for (; level < top && !serves_all(reached_); work_ += 5)
      reached_ = spread(reached_, levels_[++level].reached);
    set_level(node, level);
  }

  /// Lowers the senders whose farthest nodes need nothing, or have a new way to hear the message.
  void trim() {
    for (bool has_silenced = true; has_silenced;) {
      (trial_.sending - reached_).for_each([&](int node) {
        set_level(node, tables_.silence_[node]);
      });
      NodeSet once;
      NodeSet twice;
      list_.clear();
      trial_.sending.for_each([&](int node) {
        twice = twice | (once & range_of(node));
        once = once | range_of(node);
        list_.push_back(node);
      });
      work_ += 30 * size_of(list_);
      const NodeSet senders = trial_.sending;
      const int offset = random_.below(size_of(list_));
      for (int k = 0; k < size_of(list_); ++k) {
        const int node = list_[(k + offset) % size_of(list_)];
        const NodeSet needy = (range_of(node) - levels_[trial_.level[node] - 1].reached) &
                              (tables_.destinations_ | trial_.sending);
        if (!needy.any() || (!(needy - twice).any() && (needy & gained_).any())) lower(node);
      }
      gained_ = {};
      has_silenced = (senders - (trial_.sending & reached_)).any();
    }
    trial_.cost = 0;
    trial_.sending.for_each([&](int node) { trial_.cost += trial_.power[node]; });
  }

  /// Raises one power, and silences senders in its range. Returns what that saves.
  Cost swallow(int node, int level) {
    if (level <= trial_.level[node]) return -kInfiniteCost;
    Cost freed = trial_.power[node] - levels_[level].power;
    raise(node, level);
    const double keep = random_.chance(0.5) ? 0 : 0.3;
    (range_of(node) & trial_.sending).for_each([&](int other) {
      if (random_.chance(keep)) return;
      freed += trial_.power[other];
      set_level(other, tables_.silence_[other]);
    });
    return freed;
  }

  Cost ruin_around(int centre) {
    Cost freed = 0;
    const auto ruin = [&](int node) {
      const int silence = tables_.silence_[node];
      freed += trial_.power[node];
      set_level(node,
                silence + (random_.chance(0.7) ? 0 : random_.below(trial_.level[node] - silence)));
      freed -= trial_.power[node];
    };
    ruin(centre);
    int left = random_.below(5);
    for (const Way& way : tables_.ways_[centre]) {
      if (left == 0) break;
      if (!trial_.sending.has(way.sender) || random_.chance(0.25)) continue;
      ruin(way.sender);
      --left;
    }
    return freed;
  }

  Cost ruin() {
    const double draw = random_.unit();
    if (draw < 0.15 && !task_.hints.empty()) {
      const int a = random_.pick(task_.hints);
      return swallow(tables_.network_.arc(a).tail, tables_.level_of_arc_[a]);
    }
    const int sender = pick(trial_.sending);
    if (draw > 0.4) return ruin_around(sender);
    const std::vector<Way>& near = tables_.ways_[sender];
    if (random_.chance(0.3) && !near.empty()) {
      // A neighbour takes over, at about the same power.
      const int other = near[random_.below(std::min(size_of(near), 6))].sender;
      const Cost power = trial_.power[sender] * random_.uniform(0.7, 1.3);
      int level = tables_.silence_[other];
      while (level + 1 < tables_.silence_[other + 1] && levels_[level + 1].power <= power) ++level;
      return swallow(other, level);
    }
    const int node = random_.chance(0.5) ? sender : random_.below(count_);
    const int higher = tables_.silence_[node + 1] - 1 - trial_.level[node];
    if (higher == 0) return -kInfiniteCost;
    // Mostly small steps, but any level can come up.
    const double share = random_.unit();
    return swallow(node, trial_.level[node] + 1 + static_cast<int>(share * share * share * higher));
  }

  /// Accepts a neighbour that is less than `tolerance` dearer.
  void step(Cost tolerance, Cost mean_power) {
    trial_ = current_;
    work_ += 300;
    noise_size_ = random_.chance(0.5) ? 0.05 : 0.4;
    noise_at_ = random_.below(size_of(noise_) - kMostNodes);
    gained_ = {};
    const Cost freed = ruin();
    // Trimming may free more, so the repair may spend beyond what the ruin did.
    const Cost allowance = freed + 0.3 * std::abs(freed) + tolerance + mean_power / 2;
    if (!(allowance > 0) || !repair(allowance)) return;
    trim();
    if (trial_.cost <= current_.cost + tolerance) current_ = trial_;
  }

  const PowerAnnealing& tables_;
  const std::vector<Level>& levels_;
  const Task& task_;
  int count_;
  int source_;
  Random random_;
  Plan current_;
  Plan trial_;
  NodeSet reached_;
  NodeSet gained_;  ///< The nodes that have come into some sender's range in this step.
  std::array<double, 4 * kMostNodes> noise_;
  double noise_size_ = 0.05;
  int noise_at_ = 0;
  std::array<Cost, kMostNodes> distance_;
  std::array<int, kMostNodes> next_;
  MinHeap<Cost> heap_;
  std::vector<int> list_;
  double work_ = 0;
};

PowerAnnealing::Outcome PowerAnnealing::run(const Task& task) const {
  return Walk(*this, task).run();
}

}  // namespace treecast::heuristics
