#include "io/network/formats/square.hpp"

#include "util/containers.hpp"

namespace treecast::io {

void list_links(const Square& square, bool one_way, Listed& listed) {
  const int count = size_of(square.names);
  bool is_symmetric = true;
  bool has_upper = false;
  bool has_lower = false;
  for (int from = 0; from < count; ++from) {
    for (int to = from + 1; to < count; ++to) {
      const std::string& upper = square.cells[from][to].text;
      const std::string& lower = square.cells[to][from].text;
      is_symmetric = is_symmetric &&
                     (upper == lower || (to_number(upper) && to_number(upper) == to_number(lower)));
      has_upper = has_upper || !upper.empty();
      has_lower = has_lower || !lower.empty();
    }
  }
  listed.directed = one_way || (!is_symmetric && has_upper && has_lower);
  Records& links = listed.links.value();
  for (int from = 0; from < count; ++from) {
    for (int to = listed.directed == false && is_symmetric ? from : 0; to < count; ++to) {
      const Square::Cell& cell = square.cells[from][to];
      if (to == from || cell.text.empty()) continue;
      links.add_row(cell.line);
      links.set("from", square.names[from]);
      links.set("to", square.names[to]);
      links.set("cost", cell.text);
    }
  }
  listed.has_bare_nodes = true;
}

}  // namespace treecast::io
