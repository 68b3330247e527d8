#pragma once

#include <optional>
#include <vector>

#include "io/network/reading.hpp"

namespace treecast::io {

/// What a file says of the sources and the destinations.
struct Terminals {
  std::vector<int> sources;
  std::vector<int> destinations;  ///< With none and no prize, all nodes but the relays are.
  std::vector<int> relays;
  bool lists_destinations = false;  ///< Even if the list is empty.
  /// The format lists every destination, so a list with only the source is meant.
  bool is_complete = false;
  std::optional<int> likely_source;  ///< By its kind of device.
};

/// Whether a name or a kind of device, such as "Gateway" or "sink", suggests the source.
bool suggests_source(std::string_view text);

bool has_prizes(const Problem& problem);

/// Gives the problem its sources and destinations: the flags', else the file's, else the defaults.
/// `where` is the place for messages.
void settle_terminals(const Terminals& stated, const Where& where, Reading& reading,
                      Problem& problem);

}  // namespace treecast::io
