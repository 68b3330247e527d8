#pragma once

#include <string>
#include <string_view>

namespace treecast::io {

/// The text with HTML 4's entities, such as "&ouml;" and "&#246;", replaced by their characters.
std::string without_entities(std::string_view raw);

}  // namespace treecast::io
