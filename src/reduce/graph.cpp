#include "reduce/graph.hpp"

#include <algorithm>
#include <cmath>

#include "util/assert.hpp"
#include "util/random.hpp"

namespace treecast::reduce {

Graph::Graph(const Network& network)
    : incident_(network.node_count()),
      has_dead_edges_(network.node_count(), 0),
      deadline_(network.deadlines()),
      original_nodes_(indices(network.node_count())),
      bought_cost_(network.constant()),
      source_(network.source()),
      destinations_(size_of(network.destinations())),
      plain_(!network.timed()) {
  std::vector<int> edge_of(network.link_count(), -1);
  for (int a = 0; a < network.arc_count(); ++a) {
    const Arc& arc = network.arc(a);
    if (edge_of[arc.link] < 0) {
      edge_of[arc.link] = edge_count();
      add_edge({{arc.tail, arc.head}, arc.cost, {arc.time, 0}, {true, false}, size_of(origins_)});
      origins_.emplace_back(a, -1);
    } else {
      edges_[edge_of[arc.link]].time[1] = arc.time;
      edges_[edge_of[arc.link]].usable[1] = true;
    }
  }
  // No tree enters the source, so an arc from it may as well be an edge.
  plain_ = plain_ && std::ranges::all_of(edges_, [&](const Edge& edge) {
             return edge.usable[1] || edge.end[0] == source_;
           });
  if (!plain_) return;
  for (Edge& edge : edges_) edge.usable[1] = true;
}

void Graph::add_edge(const Edge& edge) {
  for (const int node : edge.end) incident_[node].push_back(edge_count());
  edges_.push_back(edge);
}

const std::vector<int>& Graph::incident(int node) {
  if (std::exchange(has_dead_edges_[node], 0) != 0) {
    std::erase_if(incident_[node], [&](int e) { return !edges_[e].alive(); });
  }
  return incident_[node];
}

Size Graph::size() const {
  Size size{.destinations = destinations_};
  std::vector<char> used(node_count(), 0);
  for (const Edge& edge : edges_) {
    size.arcs += static_cast<int>(edge.usable[0]) + static_cast<int>(edge.usable[1]);
    if (edge.alive()) used[edge.end[0]] = used[edge.end[1]] = 1;
  }
  for (int v = 0; v < node_count(); ++v) size.nodes += static_cast<int>(used[v] || is_terminal(v));
  return size;
}

std::vector<char> Graph::edges_within(const Network& original, const std::vector<int>& arcs) const {
  const std::vector<char> has_link = links_of(original, arcs);
  std::vector<char> has_origin;
  for (const auto& [left, right] : origins_) {
    has_origin.push_back(right < 0 ? has_link[original.arc(left).link]
                                   : std::min(has_origin[left], has_origin[right]));
  }
  std::vector<char> within;
  for (const Edge& edge : edges_) within.push_back(has_origin[edge.origin]);
  return within;
}

/// Patches that are grown breadth first, each from the rim of the last.
std::vector<int> Graph::nodes_by_nearness() {
  constexpr int kPatch = 64;
  std::vector<int> order;
  std::vector<char> is_listed(node_count(), 0);
  std::vector<int> rim = indices(node_count());
  while (!rim.empty()) {
    const int start = rim.back();
    rim.pop_back();
    if (std::exchange(is_listed[start], 1) != 0 || (incident(start).empty() && !is_terminal(start)))
      continue;
    const int first = size_of(order);
    order.push_back(start);
    for (int k = first; k < size_of(order); ++k) {
      for (const int e : incident(order[k])) {
        const int next = edges_[e].other(order[k]);
        if (is_listed[next]) continue;
        is_listed[next] = static_cast<char>(size_of(order) < first + kPatch);
        (is_listed[next] ? order : rim).push_back(next);
      }
    }
  }
  return order;
}

void Graph::compact() {
  const std::vector<int> order = nodes_by_nearness();
  std::vector<int> index(node_count(), -1);
  for (int k = 0; k < size_of(order); ++k) index[order[k]] = k;
  std::vector<Edge> edges;
  edges.reserve(edges_.size());
  std::vector<std::vector<int>> incident(order.size());
  std::vector<Time> deadline;
  std::vector<int> original_nodes;
  for (const int node : order) {
    incident[index[node]].reserve(incident_[node].size() + 1);
    deadline.push_back(deadline_[node]);
    original_nodes.push_back(original_nodes_[node]);
    for (const int e : incident_[node]) {
      if (index[edges_[e].other(node)] > index[node]) continue;
      for (int& end : edges.emplace_back(edges_[e]).end) {
        end = index[end];
        incident[end].push_back(size_of(edges) - 1);
      }
    }
  }
  edges_ = std::move(edges);
  incident_ = std::move(incident);
  deadline_ = std::move(deadline);
  original_nodes_ = std::move(original_nodes);
  has_dead_edges_.assign(order.size(), 0);
  source_ = index[source_];
}

void Graph::break_ties(Cost step, std::uint64_t seed) {
  Random random(seed);
  // One edge mostly outweighs the others around it, and so loses all its ties at once.
  const auto skewed_share = [&] {
    const double share = std::lerp(0.1, 1.0, random.unit());
    return share * share * share * share;
  };
  const Cost most = step / (2 * edge_count());
  for (Edge& edge : edges_) {
    if (edge.alive()) edge.length = edge.cost + most * skewed_share();
  }
}

void Graph::remove(int e) {
  edges_[e].usable = {false, false};
  for (const int node : edges_[e].end) has_dead_edges_[node] = 1;
}

void Graph::disable(int e, int direction) {
  edges_[e].usable[direction] = false;
  if (plain_ || !edges_[e].alive()) remove(e);
}

void Graph::keep_only(const Snapshot& snapshot, const std::vector<char>& kept) {
  std::vector<std::array<bool, 2>> needed(snapshot.graph_edge.size());
  for (int a = 0; a < snapshot.network.arc_count(); ++a) {
    if (!kept[a]) continue;
    const Arc& arc = snapshot.network.arc(a);
    needed[arc.link][edges_[snapshot.graph_edge[arc.link]].leaving(snapshot.graph_node[arc.tail])] =
        true;
    if (plain_) needed[arc.link] = {true, true};
  }
  for (int link = 0; link < size_of(needed); ++link) {
    for (int direction = 0; direction < 2; ++direction) {
      if (!needed[link][direction]) disable(snapshot.graph_edge[link], direction);
    }
  }
}

void Graph::add_path(int node, int first, int second) {
  TREECAST_ASSERT(!is_terminal(node), "only a relay is bypassed");
  const std::array<Edge, 2> old{edges_[first], edges_[second]};
  Edge joined{{old[0].other(node), old[1].other(node)}, old[0].cost + old[1].cost};
  for (int direction = 0; direction < 2; ++direction) {
    const Edge& in = old[direction];
    const Edge& out = old[1 - direction];
    joined.usable[direction] = in.usable[in.entering(node)] && out.usable[out.leaving(node)];
    joined.time[direction] =
        std::min(in.time[in.entering(node)] + out.time[out.leaving(node)], kNever);
  }
  if (!joined.alive()) return;
  joined.length = old[0].length + old[1].length;
  joined.origin = size_of(origins_);
  origins_.emplace_back(old[0].origin, old[1].origin);
  add_edge(joined);
}

void Graph::bypass(int node, int first, int second) {
  add_path(node, first, second);
  remove(first);
  remove(second);
}

void Graph::replace(int node, const std::vector<std::array<int, 2>>& pairs) {
  TREECAST_ASSERT(plain_, "each pair gives an edge only if it is two-way");
  for (const auto& [first, second] : pairs) add_path(node, first, second);
  for (const int e : incident(node)) remove(e);
}

void Graph::buy(int e) {
  bought_cost_ += edges_[e].cost;
  expand(edges_[e].origin, bought_);
  remove(e);
}

/// Moves the edges of one node to another, which becomes a terminal.
void Graph::merge(int from, int into) {
  for (const int e : incident(from)) {
    Edge& edge = edges_[e];
    if (edge.other(from) == into) {
      remove(e);
    } else {
      edge.end[edge.leaving(from)] = into;
      incident_[into].push_back(e);
    }
  }
  incident_[from] = {};
  destinations_ += 1 - static_cast<int>(is_terminal(from)) - static_cast<int>(is_terminal(into));
  deadline_[from] = kNoTime;
  if (from == source_) source_ = into;
}

int Graph::contract(int e) {
  TREECAST_ASSERT(plain_ && edges_[e].alive(),
                  "merging two ends as equals loses directions and times");
  auto [from, into] = edges_[e].end;
  if (incident_[from].size() > incident_[into].size()) std::swap(from, into);
  buy(e);
  merge(from, into);
  deadline_[into] = into == source_ ? kNoTime : 0;
  return into;
}

void Graph::absorb(int e, int direction) {
  TREECAST_ASSERT(edges_[e].usable[direction], "only an arc that is still there is bought");
  const int tail = edges_[e].end[direction];
  const int head = edges_[e].end[1 - direction];
  const Time time = edges_[e].time[direction];
  const Time deadline = is_terminal(head) ? deadline_[head] - time : kLatestDeadline;
  infeasible_ = infeasible_ || deadline < 0;
  buy(e);
  for (const int other : incident(head)) {
    Edge& edge = edges_[other];
    Time& onward = edge.time[edge.leaving(head)];
    onward = std::min(onward + time, kNever);
    disable(other, edge.entering(head));
  }
  const Time own = is_terminal(tail) ? deadline_[tail] : deadline;
  merge(head, tail);
  if (tail != source_) deadline_[tail] = std::max<Time>(std::min(own, deadline), -1);
}

void Graph::expand(int origin, std::vector<int>& arcs) const {
  std::vector<int> stack{origin};
  while (!stack.empty()) {
    const auto [left, right] = origins_[stack.back()];
    stack.pop_back();
    if (right < 0) {
      arcs.push_back(left);
    } else {
      stack.insert(stack.end(), {left, right});
    }
  }
}

Snapshot Graph::snapshot(int root) const {
  Snapshot result;
  std::vector<char> unused(node_count());
  for (int v = 0; v < node_count(); ++v) unused[v] = static_cast<char>(!is_terminal(v));
  for (const Edge& edge : edges_) {
    if (edge.alive()) unused[edge.end[0]] = unused[edge.end[1]] = 0;
  }
  const std::vector<int> index = renumbering(unused);
  std::vector<Time> deadlines;
  for (int v = 0; v < node_count(); ++v) {
    if (unused[v]) continue;
    result.graph_node.push_back(v);
    result.original_nodes.push_back(original_nodes_[v]);
    deadlines.push_back(v == source_ ? 0 : deadline_[v]);
  }
  std::vector<Arc> arcs;
  std::vector<int> origin_of_link;
  for (int e = 0; e < edge_count(); ++e) {
    const Edge& edge = edges_[e];
    if (!edge.alive()) continue;
    for (int d = 0; d < 2; ++d) {
      if (!edge.usable[d] || edge.end[1 - d] == root) continue;
      arcs.push_back({index[edge.end[d]], index[edge.end[1 - d]], edge.cost, edge.time[d],
                      size_of(result.graph_edge)});
    }
    result.graph_edge.push_back(e);
    origin_of_link.push_back(edge.origin);
  }
  result.network = Network(std::move(arcs), index[root], std::move(deadlines), false);
  result.offset = bought_cost_;
  std::vector<int> origin_of_arc;
  for (const Arc& arc : result.network.arcs()) origin_of_arc.push_back(origin_of_link[arc.link]);
  result.lift = [this, origin_of_arc, bought = size_of(bought_)](const std::vector<int>& chosen) {
    std::vector<int> original(bought_.begin(), bought_.begin() + bought);
    for (const int a : chosen) expand(origin_of_arc[a], original);
    return original;
  };
  return result;
}

}  // namespace treecast::reduce
