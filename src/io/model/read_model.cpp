// Tells MPS from LP format by the first word.

#include "io/model/comments.hpp"
#include "io/model/model_builder.hpp"
#include "io/text/bytes.hpp"
#include "treecast/files.hpp"

namespace treecast {

mip::Model parse_model(std::string bytes, const std::string& name) {
  std::string text = io::decode(std::move(bytes), name).content;
  io::blank_block_comments(text, name, false);
  io::Lines lines(text, name);
  std::vector<std::string_view> words;
  while (lines.next()) {
    io::split_words(lines.text(), words);
    if (words.empty() || words[0].starts_with('*') || words[0].starts_with('$')) continue;
    const std::string first = io::lower_case(words[0]);
    if (first == "name" || first == "rows" || first.starts_with("obj"))
      return io::read_mps(text, name);
    if (first.starts_with('\\') || first.starts_with("min") || first.starts_with("max")) {
      io::blank_block_comments(text, name, true);
      return io::read_lp(text, name);
    }
    break;
  }
  lines.fail("not a model: MPS starts with NAME or ROWS, and LP format with Minimize or Maximize");
}

mip::Model read_model(const std::string& path) {
  return parse_model(io::read_bytes(path), io::display_name(path));
}

}  // namespace treecast
