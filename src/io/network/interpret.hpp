#pragma once

#include "io/network/reading.hpp"
#include "io/network/records.hpp"
#include "io/network/terminals.hpp"

namespace treecast::io {

/// Gives the fields their meanings, and checks each value at its line.
Problem interpret(const Listed& listed, Reading& reading);

/// A network in a format that fixes every meaning itself.
struct Stated {
  Problem problem;  ///< Without its source and destinations.
  Terminals terminals;
};

/// Applies the flags that such a format can take.
Problem interpret(Stated stated, const Source& source);

}  // namespace treecast::io
