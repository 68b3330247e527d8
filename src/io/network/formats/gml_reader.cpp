// GML: lists of keys and values, in square brackets.

#include <algorithm>

#include "io/network/formats/entities.hpp"
#include "io/network/formats/readers.hpp"
#include "io/network/yes_or_no.hpp"

namespace treecast::io {

namespace {

class GmlReader {
 public:
  explicit GmlReader(const Source& source) : text_(source.text), where_{source.name, 1} {
    listed_.nodes.emplace(source.name);
    listed_.links.emplace(source.name);
    listed_.directed = false;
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
    if (records != nullptr && open_.size() == 2) records->add_row(where_.line);
  }

  void take(const std::string& key, std::string text) {
    if (open_.size() == 1 && open_[0] == "graph") {
      if (key == "directed") listed_.directed = yes_or_no(text);
      if (!listed_.directed) where_.fail("directed must be 0 or 1, not {}", cited(text));
      std::string& attribute = listed_.attributes[key];
      attribute += (attribute.empty() ? "" : ", ") + text;
      if (key == "name" || (key == "label" && listed_.name.empty())) listed_.name = std::move(text);
      return;
    }
    Records* const records = open_records();
    // NetworkX marks a list of one item so.
    if (records == nullptr || text == "_networkx_list_start") return;
    if (open_.size() == 2) return records->set(key, std::move(text));
    // Of a drawing's sizes, shapes and colours, only a node's place is of use.
    const bool is_drawn_at =
        open_[2] == "graphics" && open_[1] == "node" && (key == "x" || key == "y");
    if (open_[2].ends_with("graphics") && !is_drawn_at) return;
    records->set_part(records->rows.back(),
                      fmt::format("{}.{}", fmt::join(open_.begin() + 2, open_.end(), "."), key),
                      std::move(text));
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
