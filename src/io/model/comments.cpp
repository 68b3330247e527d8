#include "io/model/comments.hpp"

#include <algorithm>

#include "io/text/lines.hpp"

namespace treecast::io {

namespace {

/// More terms, or a whole row.
bool looks_like_algebra(std::string_view text) {
  text = trim(text.substr(0, text.find('\\')));
  const auto has = [&](std::string_view part) { return text.find(part) != std::string_view::npos; };
  return text.find_first_of("+-") == 0 || has("<=") || has(">=") || (has(":") && has("="));
}

}  // namespace

void blank_block_comments(std::string& text, const std::string& name, bool is_lp_format) {
  const auto blank = [&](size_t begin, size_t end) {
    std::replace_if(
        text.data() + begin, text.data() + end, [](char c) { return c != '\n'; }, ' ');
  };
  const auto place = [&](size_t at) {
    return Where{name, 1 + std::count(text.data(), text.data() + at, '\n')};
  };
  if (text.find("/*") == std::string::npos && text.find("\\*") == std::string::npos) return;
  bool begins_line = true;
  for (size_t at = 0; at < text.size(); ++at) {
    if (text.compare(at, 2, "/*") == 0 && (is_lp_format || begins_line)) {
      const size_t end = text.find("*/", at + 2);
      if (end == std::string::npos) place(at).fail("this /* is never closed");
      blank(at, end + 2);
    } else if (text[at] == '\\' && (is_lp_format || begins_line)) {
      // A backslash hides the rest of its line, and "\*" all up to a "*\" that is the next one.
      const size_t next = text.find('\\', at + 1);
      const size_t line_end = std::min(text.find('\n', at), text.size());
      const bool is_block = text[at + 1] == '*' && next != std::string::npos && next > line_end &&
                            text[next - 1] == '*';
      if (is_lp_format && text[at + 1] == '*' && next < line_end && text[next - 1] == '*' &&
          looks_like_algebra(std::string_view(text).substr(next + 1, line_end - next - 1)))
        place(at).fail(
            "other solvers take all after this *\\ for a comment too: put it on a line of its own");
      if (is_block) blank(at, next + 1);
      if (!is_block) at = line_end;
    }
    begins_line = text[at] == '\n' || (begins_line && is_blank(text[at]));
  }
}

}  // namespace treecast::io
