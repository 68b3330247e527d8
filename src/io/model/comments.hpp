#pragma once

#include <string>

namespace treecast::io {

/// Blanks out a model's comments that may span lines, and keeps the line ends. `/* */` may begin
/// only a line of MPS, where those characters are also fit for names.
void blank_block_comments(std::string& text, const std::string& name, bool is_lp_format);

}  // namespace treecast::io
