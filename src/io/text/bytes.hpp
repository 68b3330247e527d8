#pragma once

#include <string>

namespace treecast::io {

/// The whole file; "-" is standard input.
std::string read_bytes(const std::string& path);

/// The path as messages name it.
std::string display_name(const std::string& path);

struct Text {
  std::string content;          ///< UTF-8, with "\n" ending its lines.
  bool from_code_page = false;  ///< It was not Unicode, and was read as Windows-1252.
};

/// Undoes gzip, and decodes UTF-8, UTF-16 or Windows-1252. Every reader's input comes through here.
Text decode(std::string bytes, const std::string& name);

void append_utf8(std::string& text, char32_t code);

}  // namespace treecast::io
