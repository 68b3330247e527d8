// The core reaches each destination from one source by its deadline. All else that a problem can
// state is a step here, which edits the arcs or adds *helper* nodes behind the user's own.

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "graph/network.hpp"
#include "treecast/problem.hpp"

namespace treecast {

/// What a node is to the user. A source is nothing else.
enum class Role : char { relay, source, destination, optional };

std::vector<Role> roles_of(const Problem& problem);

/// One that may need helpers, as messages name it; empty if the problem has none.
std::string feature_with_helpers(const Problem& problem);
/// Whether no step here changes anything.
bool is_for_core(const Problem& problem);

struct Helper {
  enum class Kind {
    root,   ///< The core's one source.
    prize,  ///< A destination that is entered from `node`, or else for its prize.
    fees,   ///< A destination that is entered for the costs that every tree has.
    payer,  ///< Sends to the helper before it, as a wireless root pays for only one arc.
  };

  Kind kind = Kind::root;
  int node = -1;  ///< The user's node that it is for, if there is one.
};

/// A network in the making. Its arcs have no times yet.
class Draft {
 public:
  /// Each of the arcs' `link` is a position among the problem's links, if it has any.
  Draft(const Problem& its_problem, std::vector<Arc> its_arcs);

  /// The first call makes it, with no arc.
  int helper_root();
  bool has_helper_root() const { return root_ >= size_of(problem.nodes); }
  int root() const { return root_; }
  /// A new destination, which the root can enter at once for the price.
  int add_payment(Helper helper, Cost price);
  void add_arc(int tail, int head, Cost cost);
  /// A link of the core has one cost, so this gives the arc one of its own.
  void set_apart(Arc& arc);

  const Problem& problem;
  std::vector<Role> roles;
  std::vector<Arc> arcs;
  std::vector<Helper> helpers;
  /// For the core's links from `first_added_link` on, the problem's; -1 for a helper's.
  std::vector<int> added_links;
  int first_added_link;

 private:
  int add_helper(Helper helper);
  int add_link(int original);

  int root_;
};

// The steps, in their order.

void round_up_to_levels(Draft& draft);
void silence_leaves(Draft& draft);
void charge_nodes(Draft& draft);
void add_prizes(Draft& draft);
void join_sources(Draft& draft);

/// The lowest of the problem's levels that is enough; the power itself if it has none.
std::optional<Cost> level_for(const Problem& problem, Cost power);
/// The layout with a range that spares it most of the links that no level reaches.
Problem within_highest_level(Problem layout);

}  // namespace treecast
