#include "problem/node_names.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <memory>

#include "treecast/error.hpp"
#include "util/containers.hpp"

namespace treecast {
namespace {

/// Unicode's form NFC, with any further options; the text itself if it is no UTF-8.
std::string composed(std::string_view text, unsigned more = 0) {
  utf8proc_uint8_t* bytes = nullptr;
  const utf8proc_ssize_t size =
      utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &bytes,
                   static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE | more));
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owned(bytes, std::free);
  return size < 0 ? std::string(text) : std::string(reinterpret_cast<char*>(bytes), size);
}

void add_or_share(std::unordered_map<std::string, int>& index, const std::string& name, int node) {
  const auto [place, is_new] = index.try_emplace(name, node);
  if (!is_new && place->second != node) place->second = NameIndex::kSeveral;
}

}  // namespace

std::string case_folded(std::string_view name) { return composed(name, UTF8PROC_CASEFOLD); }

std::optional<std::string> whole_number_in(std::string_view name) {
  const size_t mark = name.find_first_not_of("0123456789", name.starts_with('-') ? 1 : 0);
  if (mark == 0 || mark >= name.size() - 1 ||
      (name[mark] != '.' && name[mark] != ',' && name.substr(mark, 2) != "e+" &&
       name.substr(mark, 2) != "E+") ||
      (mark > 1 && name[0] == '0'))
    return std::nullopt;
  if (name.find_first_not_of('0', mark + 1) == std::string_view::npos)
    return std::string(name.substr(0, mark));
  double value = 0;
  const char* const end = name.data() + name.size();
  const auto [last, error] = std::from_chars(name.data(), end, value);
  if (name.find('+') == std::string_view::npos || last != end || error != std::errc() ||
      value != std::floor(value) || std::abs(value) >= 0x1p53)
    return std::nullopt;
  return fmt::format("{:.0f}", value);
}

std::optional<std::string> NameIndex::usual_spelling(std::string_view name) const {
  if (std::ranges::all_of(name, [](char c) { return static_cast<unsigned char>(c) < 0x80; }))
    return equates_numbers_ ? whole_number_in(name) : std::nullopt;
  std::string usual = composed(name);
  return usual == name ? std::nullopt : std::optional(std::move(usual));
}

void NameIndex::add(const std::string& name, int node) {
  add_or_share(as_written_, name, node);
  if (const std::optional<std::string> usual = usual_spelling(name))
    add_or_share(respelled_, *usual, node);
}

int NameIndex::find_as_written(const std::string& name) const {
  const auto found = as_written_.find(name);
  return found == as_written_.end() ? kNone : found->second;
}

int NameIndex::find(const std::string& name) const {
  if (const int node = find_as_written(name); node != kNone) return node;
  const std::string usual = usual_spelling(name).value_or(name);
  if (const int node = find_as_written(usual); node != kNone) return node;
  const auto found = respelled_.find(usual);
  return found == respelled_.end() ? kNone : found->second;
}

NodeFinder::NodeFinder(const Problem& problem) {
  for (int v = 0; v < size_of(problem.nodes); ++v) {
    ids_.add(problem.nodes[v].id, v);
    if (!problem.nodes[v].label.empty()) labels_.add(problem.nodes[v].label, v);
  }
}

int NodeFinder::find(const std::string& name, std::optional<NodeNames> names) const {
  if (names) return (names == NodeNames::id ? ids_ : labels_).find(name);
  for (const int node :
       {ids_.find_as_written(name), labels_.find_as_written(name), ids_.find(name)}) {
    if (node != NameIndex::kNone) return node;
  }
  return labels_.find(name);
}

int NodeFinder::get(const std::string& name, std::optional<NodeNames> names,
                    std::string_view role) const {
  const int node = find(name, names);
  if (node == NameIndex::kSeveral)
    throw InputError(
        fmt::format("several nodes have the label '{}': give the {} by id", name, role));
  if (node >= 0) return node;
  throw InputError(fmt::format("the {} '{}' is not {} of the network", role, name,
                               !names                   ? "a node"
                               : names == NodeNames::id ? "a node's id"
                                                        : "a node's label"));
}

}  // namespace treecast
