#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace treecast::io {

/// The keys and values of a dictionary as Python or JSON prints it; none if the text is no such
/// thing. The keys of an inner one are joined to its own, as in "link.cost".
std::optional<std::vector<std::pair<std::string, std::string>>> to_dictionary(
    std::string_view text);

}  // namespace treecast::io
