#pragma once

#include <vector>

#include "io/network/reading.hpp"
#include "io/network/records.hpp"
#include "io/text/cells.hpp"

namespace treecast::io {

/// Whether a cell begins a row of sums.
bool is_total(std::string_view cell);

/// Gives records that have their fields the rows below the header. It tells comments and a row of
/// units from data, and makes a field of each key of a cell that holds a dictionary.
void fill_table(Records& records, std::vector<CellRow> rows, bool is_header_commented,
                Reading& reading);

}  // namespace treecast::io
