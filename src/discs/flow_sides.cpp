// A part carries at most its value, from its sender to any nodes that it reaches. Each destination
// becomes a source once it has had its turn, since a violated side that holds it was its to find.
// The flow stays, so the next destination, which is a neighbour, mostly takes over what arrives
// there (Hao and Orlin's idea).

#include <algorithm>

#include "discs/sides.hpp"

namespace treecast::discs {
namespace {

class DiscFlow {
 public:
  /// Less than `empty` is not worth a path.
  DiscFlow(const Support& support, int node_count, double empty)
      : support_(support),
        empty_(empty),
        is_source_(node_count, 0),
        used_(support.size(), 0),
        deliveries_(support.size()),
        spare_(support.size(), 0),
        node_steps_(node_count),
        part_steps_(support.size()),
        on_side_(node_count),
        seen_(support.size()) {}

  void add_source(int node) { is_source_[node] = 1; }

  /// If it fails, `side` is the sink's side of a minimum cut.
  bool supply(int sink, double enough) {
    sink_ = sink;
    for (supplied_ = 0; supplied_ < enough;) {
      const double before = supplied_;
      search(enough);
      if (supplied_ == before) return false;
    }
    return true;
  }

  const std::vector<Member>& side() const { return side_; }
  double work() const { return work_; }

 private:
  struct Delivery {
    int node;
    double amount;
  };
  /// How a node passes flow on towards the sink: by sending more, or by taking less from a part.
  struct NodeStep {
    int part;
    int delivery;  ///< -1 for sending.
  };
  /// And a part: by delivering more to a node, or by taking less from its sender.
  struct PartStep {
    int node;
    bool is_back;
  };

  double room(int part) const { return support_.value(part) - used_[part]; }

  void deliver(int part, int node, double amount) {
    std::vector<Delivery>& own = deliveries_[part];
    const auto found = std::ranges::find(own, node, &Delivery::node);
    (found != own.end() ? *found : own.emplace_back(Delivery{node, 0})).amount += amount;
  }

  /// Takes up to `amount` from the part to the sink, and returns how much.
  double push(int from, double amount) {
    amount = std::min(amount, 1 - supplied_);
    for (int part = from; amount > empty_; ++work_) {
      const auto [node, is_back] = part_steps_[part];
      if (is_back) amount = std::min(amount, used_[part]);
      if (node == sink_) break;
      const auto [next, delivery] = node_steps_[node];
      amount = std::min(amount, delivery < 0 ? room(next) : deliveries_[next][delivery].amount);
      part = next;
    }
    if (amount <= empty_) return 0;
    for (int part = from;;) {
      const auto [node, is_back] = part_steps_[part];
      if (is_back) {
        used_[part] -= amount;
      } else {
        deliver(part, node, amount);
      }
      if (node == sink_) break;
      const auto [next, delivery] = node_steps_[node];
      (delivery < 0 ? used_[next] : deliveries_[next][delivery].amount) +=
          delivery < 0 ? amount : -amount;
      part = next;
    }
    supplied_ += amount;
    return amount;
  }

  void reach(int node, NodeStep step) {
    if (!on_side_.insert(node)) return;
    node_steps_[node] = step;
    side_.push_back(static_cast<Member>(node));
  }

  void visit(int part, PartStep step) {
    part_steps_[part] = step;
    std::erase_if(deliveries_[part], [&](const Delivery& delivery) {
      if (is_source_[delivery.node]) spare_[part] += delivery.amount;
      return is_source_[delivery.node] || delivery.amount <= empty_;
    });
    if (spare_[part] > empty_) spare_[part] -= push(part, spare_[part]);
    for (int k = 0; k < size_of(deliveries_[part]); ++k)
      reach(deliveries_[part][k].node, {part, k});
    work_ += 15;
    if (room(part) <= empty_) return;
    if (is_source_[support_.sender(part)]) {
      used_[part] += push(part, room(part));
    } else {
      reach(support_.sender(part), {part, -1});
    }
  }

  /// Searches back from the sink, and pushes from each source that it meets.
  void search(double enough) {
    on_side_.clear();
    seen_.clear();
    side_.clear();
    reach(sink_, {});
    for (int k = 0; k < size_of(side_) && supplied_ < enough; ++k) {
      const int node = side_[k];
      for (const int lowest : support_.lowest_into(node)) {
        for (int part = lowest; part < support_.of(support_.sender(lowest)).last; ++part) {
          if (seen_.insert(part)) visit(part, {node, false});
        }
      }
      for (const int part : support_.of(node)) {
        if (used_[part] > empty_ && seen_.insert(part)) visit(part, {node, true});
      }
      work_ += 10 + 5 * size_of(support_.lowest_into(node));
    }
  }

  const Support& support_;
  double empty_;
  std::vector<char> is_source_;
  std::vector<double> used_;
  std::vector<std::vector<Delivery>> deliveries_;
  std::vector<double> spare_;  ///< What a part delivers to sources, which can do without.
  std::vector<NodeStep> node_steps_;
  std::vector<PartStep> part_steps_;
  MarkSet on_side_;
  MarkSet seen_;
  std::vector<Member> side_;
  int sink_ = 0;
  double supplied_ = 0;
  double work_ = 0;
};

/// A node that sends nothing and hears enough, from destinations alone, is in no violated side that
/// would not be one without it.
bool needs_no_flow(const Discs& discs, const Support& support, int node, double enough) {
  double heard = 0;
  for (const int part : support.lowest_into(node)) {
    const int sender = support.sender(part);
    if (sender != discs.source() && !std::ranges::binary_search(discs.destinations(), sender))
      return false;
    heard += support.value_from(part);
  }
  return support.of(node).size() == 0 && heard >= enough;
}

}  // namespace

std::vector<RowPtr> sides_by_flows(const Setting& setting, const NodeLp& lp, const Support& support,
                                   double enough, Random& random) {
  std::vector<int> order = setting.discs.destinations();
  std::rotate(order.begin(), order.begin() + random.below(size_of(order)), order.end());
  if (random.chance(0.5)) std::ranges::reverse(order);
  DiscFlow flow(support, setting.discs.node_count(), (1 - enough) * 0.05);
  flow.add_source(setting.discs.source());
  std::vector<RowPtr> found;
  // A poor estimate of a large network may give a side of thousands for each destination.
  int room = 20'000 + 4 * setting.discs.node_count();
  for (const int destination : order) {
    if (room < 0 || setting.budget.exhausted()) break;
    if (needs_no_flow(setting.discs, support, destination, enough)) continue;
    if (!flow.supply(destination, enough)) {
      found.push_back(cover_row(flow.side()));
      room -= size_of(flow.side());
    }
    flow.add_source(destination);
  }
  lp.count_work(flow.work());
  return found;
}

}  // namespace treecast::discs
