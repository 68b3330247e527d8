// GraphML. Nested graphs are flattened, and of yEd's drawing only places and labels are kept.

#include <algorithm>
#include <map>

#include "io/network/formats/readers.hpp"
#include "io/network/graph_attributes.hpp"
#include "io/network/yes_or_no.hpp"
#include "io/text/xml.hpp"
#include "problem/size_limits.hpp"

namespace treecast::io {
namespace {

class GraphmlReader {
 public:
  explicit GraphmlReader(const Source& source) : source_(source) {
    listed_.nodes.emplace(source.name);
    listed_.links.emplace(source.name);
    listed_.begins_with_names = true;
  }

  Listed read() {
    read_xml(
        source_.text, source_.name, [this](const XmlCursor& at) { open(at); },
        [this](const XmlCursor& at) { close(at); });
    if (!listed_.directed) source_.at(1).fail("there is no <graph>");
    listed_.x_is_longitude = states_degrees(listed_);
    if (listed_.directed == false) skip_one_way_field();
    return std::move(listed_);
  }

 private:
  struct Key {
    std::string name;  ///< Empty for a drawing.
    std::string domain;
    std::optional<std::string> fallback;
  };

  /// A node, an edge or a graph that has not closed yet.
  struct Owner {
    std::string kind;
    Records* records = nullptr;
    size_t row = 0;
    bool is_directed = false;  ///< Of its edges, by default.
    /// By name, since NetworkX declares one twice if its values have two types.
    std::vector<std::string_view> given;
  };

  /// NetworkX writes an undirected edge's ends in either order, so "one way" does not say which.
  void skip_one_way_field() {
    const Records& links = *listed_.links;
    const ReadOptions& options = source_.reading.options;
    const int field =
        static_cast<int>(std::ranges::find(links.fields, "oneway") - links.fields.begin());
    const auto first = std::ranges::find_if(
        links.rows, [&](const Records::Row& row) { return yes_or_no(row[field]) == true; });
    if (first == links.rows.end() || options.directed || options.link_fields.contains("directed"))
      return;
    listed_.direction_field =
        std::ranges::count(links.fields, "directed") > 0 ? "directed" : "none";
    source_.reading.warn(links.at(*first), "the graph is undirected, so 'oneway' is skipped",
                         "--direction two-way settles it, and --link-field directed=oneway leads "
                         "from source to target");
  }

  void open(const XmlCursor& at) {
    const std::string_view element = at.element();
    if (at.open.size() == 1 && element != "graphml")
      at.fail("this XML is {}, and the only kind that treecast reads is GraphML", cited(element));
    if (data_ != nullptr) return open_within_data(at);
    if (element == "hyperedge") at.fail("a hyperedge is not supported");
    if (element == "key") declare_key(at);
    if (element == "graph") open_graph(at);
    if (element == "node" || element == "edge") open_row(at);
    if (element != "data") return;
    const auto key = keys_.find(at.required("key"));
    if (key == keys_.end()) at.fail("no <key> declares {}", cited(at.required("key")));
    data_ = &key->second;
    data_depth_ = at.open.size();
  }

  void declare_key(const XmlCursor& at) {
    const std::string id = at.required("id");
    const Key key{at.attribute("attr.name").value_or(at.attribute("yfiles.type") ? "" : id),
                  at.attribute("for").value_or("all")};
    const auto [place, is_new] = keys_.emplace(id, key);
    if (!is_new) at.fail("a second <key> has the id {}", cited(id));
    last_key_ = &place->second;
  }

  void open_graph(const XmlCursor& at) {
    const bool is_outermost = owners_.empty();
    if (is_outermost && listed_.directed) at.fail("a second graph");
    const std::optional<std::string> stated = at.attribute("edgedefault");
    if (stated && stated != "directed" && stated != "undirected")
      at.fail("edgedefault must be directed or undirected, not {}", cited(*stated));
    if (!stated && is_outermost && !source_.reading.options.directed) {
      source_.reading.warn(at, "the graph has no edgedefault, so its links go both ways",
                           "--direction one-way or two-way settles it");
    }
    const bool is_directed =
        stated ? stated == "directed" : !is_outermost && owners_.back().is_directed;
    if (is_outermost) listed_.directed = is_directed;
    owners_.push_back({.kind = "graph", .is_directed = is_directed});
  }

  void open_row(const XmlCursor& at) {
    if (at.element(1) != "graph") at.fail("this <{}> is in no <graph>", at.element());
    const bool is_node = at.element() == "node";
    Records& records = is_node ? *listed_.nodes : *listed_.links;
    const bool is_directed = owners_.back().is_directed;
    owners_.push_back({std::string(at.element()), &records, records.rows.size(), is_directed});
    records.add_row(at.line);
    if (is_node) return records.set("id", at.required("id"));
    records.set("source", at.required("source"));
    records.set("target", at.required("target"));
    const std::optional<std::string> own = at.attribute("directed");
    if (own || is_directed != listed_.directed)
      records.set("directed", own.value_or(is_directed ? "true" : "false"));
  }

  void open_within_data(const XmlCursor& at) {
    if (at.element() != "Geometry" || owners_.empty() || owners_.back().kind != "node") return;
    for (const char* axis : {"x", "y"})
      set_once(std::string("graphics.") + axis, at.attribute(axis).value_or(""));
  }

  void close(const XmlCursor& at) {
    const std::string_view element = at.element();
    if (data_ != nullptr) return close_within_data(at);
    if (element == "default" && at.element(1) == "key" && !last_key_->name.empty()) {
      last_key_->fallback = trim(at.text);
      with_fallback_.push_back(last_key_);
    }
    if (!is_among(element, "graph node edge")) return;
    for (const Key* key : with_fallback_) {
      if ((key->domain != "all" && key->domain != element) ||
          std::ranges::count(owners_.back().given, key->name) > 0)
        continue;
      fallback_bytes_ += std::ssize(*key->fallback) + static_cast<long>(sizeof(std::string));
      if (fallback_bytes_ > kMostFileBytes)
        at.fail("the keys' defaults come to more than the limit of {} MB", kMostFileBytes >> 20);
      take(*key, *key->fallback);
    }
    owners_.pop_back();
  }

  void close_within_data(const XmlCursor& at) {
    if (at.open.size() > data_depth_) {
      // yEd shows a weight as a label.
      if (is_among(at.element(), "NodeLabel EdgeLabel") && !owners_.empty())
        set_once("label", std::string(trim(at.text)));
      return;
    }
    const Key& key = *std::exchange(data_, nullptr);
    if (key.name.empty() || owners_.empty() || at.element(1) != owners_.back().kind) return;
    take(key, std::string(trim(at.text)));
  }

  void set_once(const std::string& field, std::string value) {
    const Owner& owner = owners_.back();
    if (owner.records == nullptr) return;
    const std::vector<std::string>& fields = owner.records->fields;
    Records::Row& row = owner.records->rows[owner.row];
    if (row[static_cast<int>(std::ranges::find(fields, field) - fields.begin())].empty())
      owner.records->set(row, field, std::move(value));
  }

  void take(const Key& key, std::string value) {
    Owner& owner = owners_.back();
    owner.given.emplace_back(key.name);
    if (owner.records == nullptr) {
      if (owners_.size() > 1) return;
      if (is_among(key.name, "name label") && listed_.name.empty()) listed_.name = value;
      listed_.attributes.emplace(key.name, std::move(value));
      return;
    }
    const bool is_taken = is_among(key.name, owner.kind == "node" ? "id" : "source target");
    owner.records->set(owner.records->rows[owner.row], is_taken ? "data." + key.name : key.name,
                       std::move(value));
  }

  const Source& source_;
  Listed listed_;
  std::map<std::string, Key> keys_;
  Key* last_key_ = nullptr;
  std::vector<const Key*> with_fallback_;
  std::int64_t fallback_bytes_ = 0;
  std::vector<Owner> owners_;
  const Key* data_ = nullptr;  ///< Of the open <data>.
  size_t data_depth_ = 0;
};

}  // namespace

Listed read_graphml(const Source& source) { return GraphmlReader(source).read(); }

}  // namespace treecast::io
