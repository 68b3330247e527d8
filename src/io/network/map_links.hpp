#pragma once

#include <vector>

#include "io/map/join.hpp"
#include "io/network/fields.hpp"
#include "io/network/terminals.hpp"

namespace treecast::io {

/// Links that are a map's lines. Their fields are read as any others, for a stand-in link that is
/// the whole line. `lay_out` then shares its cost, delay and reliability among the line's pieces.
class MapLinks {
 public:
  /// The problem has the nodes that are listed, with their positions, and gets the stand-ins.
  MapLinks(const MapLines& lines, const Fields& links, const Records* nodes, Problem& problem);

  /// By row.
  const std::vector<double>& lengths() const { return lengths_; }

  /// `rows` has the row of each stand-in. It also adds the junctions, as relays.
  void lay_out(const std::vector<int>& rows, Terminals& terminals, Problem& problem) const;

 private:
  Where at_line(int line) const;
  void tell_of_meetings() const;
  void add_junctions(Terminals& terminals, Problem& problem) const;
  void add_service_lines(const std::vector<Link>& whole, const std::vector<int>& rows,
                         Problem& problem) const;
  double service_rate(const std::vector<Link>& whole, const std::vector<int>& rows,
                      double Link::*amount, bool matters) const;

  const MapLines& lines_;
  const Fields& links_;
  const Records* nodes_;
  Joined joined_;
  std::vector<double> lengths_;
  std::vector<int> first_piece_;  ///< By row, and then that of the service lines.
};

}  // namespace treecast::io
