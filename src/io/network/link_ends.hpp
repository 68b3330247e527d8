#pragma once

#include <vector>

#include "io/network/fields.hpp"

namespace treecast::io {

/// The links' fields, and the two that name their ends.
struct Ends {
  Fields& links;
  int from;
  int to;
};

/// Chooses the two fields as a pair.
Ends choose_ends(Fields& links);

/// Gives the problem one link for each row, with only its ends. Without a list of nodes, it also
/// gets the nodes, in the order in which they appear.
void join_new_nodes(const Ends& ends, Problem& problem);
/// With `first_position`, the ends are positions in the list of nodes that count from there.
void join_listed_nodes(const Ends& ends, std::optional<int> first_position, Problem& problem);

/// The number in a name such as "7" or "7.0".
std::optional<int> position_in(std::string_view name);

}  // namespace treecast::io
