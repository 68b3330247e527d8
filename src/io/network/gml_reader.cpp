// GML: lists of keys and values, in square brackets.

#include <algorithm>
#include <charconv>

#include "io/network/records.hpp"
#include "io/text/bytes.hpp"

namespace treecast::io {

namespace {

/// The character of an entity such as "amp" or "#228"; 0 if it is none.
char32_t entity_code(std::string_view entity) {
  static const std::unordered_map<std::string_view, char32_t> kNamed{
      {"amp", '&'}, {"lt", '<'}, {"gt", '>'}, {"quot", '"'}, {"apos", '\''}};
  if (!entity.starts_with('#')) return kNamed.contains(entity) ? kNamed.at(entity) : 0;
  const bool is_hex = entity.starts_with("#x");
  unsigned code = 0;
  const char* const end = entity.data() + entity.size();
  if (std::from_chars(entity.data() + (is_hex ? 2 : 1), end, code, is_hex ? 16 : 10).ptr != end)
    return 0;
  return code > 0x10FFFF || (code >= 0xD800 && code < 0xE000) ? 0 : code;
}

std::string without_entities(std::string_view raw) {
  constexpr size_t kLongestEntity = 10;
  std::string text;
  for (size_t at = 0; at < raw.size(); ++at) {
    const size_t length =
        raw[at] == '&' ? raw.substr(at, kLongestEntity).find(';') : std::string::npos;
    const char32_t code =
        length == std::string::npos ? 0 : entity_code(raw.substr(at + 1, length - 1));
    if (code == 0) {
      text += raw[at];
    } else {
      append_utf8(text, code);
      at += length;
    }
  }
  return text;
}

class GmlReader {
 public:
  explicit GmlReader(const Source& source) : text_(source.text), where_{source.name, 1} {
    listed_.nodes.emplace(source.name);
    listed_.links.emplace(source.name);
  }

  Listed read() {
    constexpr size_t kDeepestList = 100;
    for (skip_blanks(); at_ < text_.size(); skip_blanks()) {
      if (text_[at_] == ']') {
        if (open_.empty()) where_.fail("this ] closes nothing");
        open_.pop_back();
        ++at_;
        continue;
      }
      const std::string key(word());
      if (key.empty() || is_digit(key[0]) || key[0] == '-' || key[0] == '"')
        where_.fail("expected a key, not {}", cited(key.empty() ? "[" : key));
      skip_blanks();
      if (at_ == text_.size() || text_[at_] == ']')
        where_.fail("the key {} has no value", cited(key));
      if (text_[at_] != '[') {
        take(key, value());
        continue;
      }
      ++at_;
      open_.push_back(lower_case(key));
      if (open_.size() > kDeepestList)
        where_.fail("nested deeper than the limit of {}", kDeepestList);
      begin_list();
    }
    if (!open_.empty()) where_.fail("the file ends inside the list {}", cited(open_.back()));
    return std::move(listed_);
  }

 private:
  void skip_blanks() {
    for (; at_ < text_.size() && (is_blank(text_[at_]) || text_[at_] == '#'); ++at_) {
      if (text_[at_] == '#') at_ = std::min(text_.find('\n', at_), text_.size()) - 1;
      where_.line += static_cast<int>(text_[at_] == '\n');
    }
  }

  std::string_view word() {
    const size_t start = at_;
    at_ = std::min(text_.find_first_of(" \t\n\v\f[]", at_), text_.size());
    return text_.substr(start, at_ - start);
  }

  std::string value() {
    if (text_[at_] != '"') return std::string(word());
    const size_t end = text_.find('"', at_ + 1);
    if (end == std::string::npos) where_.fail("a quote is never closed");
    const std::string_view raw = text_.substr(at_ + 1, end - at_ - 1);
    where_.line += std::ranges::count(raw, '\n');
    at_ = end + 1;
    return without_entities(raw);
  }

  Records* open_records() {
    if (open_.size() < 2 || open_[0] != "graph") return nullptr;
    return open_[1] == "node" ? &*listed_.nodes : open_[1] == "edge" ? &*listed_.links : nullptr;
  }

  void begin_list() {
    if (open_.size() == 1 && open_[0] == "graph" && std::exchange(has_graph_, true))
      where_.fail("a second graph");
    Records* const records = open_records();
    if (records == nullptr || open_.size() != 2) return;
    if (records->rows.empty()) records->line = where_.line;
    records->rows.push_back({where_.line});
  }

  void take(const std::string& key, std::string text) {
    if (open_.size() == 1 && open_[0] == "graph") {
      if (key == "directed") listed_.directed = where_.integer(text, "directed", 0, 1) == 1;
      if (key == "name" || (key == "label" && listed_.name.empty())) listed_.name = std::move(text);
      return;
    }
    Records* const records = open_records();
    const bool is_drawn_at = open_.size() == 3 && open_[1] == "node" && open_[2] == "graphics" &&
                             (key == "x" || key == "y");
    if (records != nullptr && (open_.size() == 2 || is_drawn_at))
      records->set(key, std::move(text));
  }

  std::string_view text_;
  Where where_;
  size_t at_ = 0;
  std::vector<std::string> open_;
  bool has_graph_ = false;
  Listed listed_;
};

}  // namespace

Listed read_gml(const Source& source) { return GmlReader(source).read(); }

}  // namespace treecast::io
