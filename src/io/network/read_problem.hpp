#pragma once

#include <string>
#include <vector>

#include "io/network/records.hpp"
#include "treecast/files.hpp"

namespace treecast::io {

/// `read_problem` for nodes and links that come from a program, and not from a file. `link_rows`
/// gets the row of each link.
Problem read_listed(const Listed& listed, const std::string& name, ReadOptions options,
                    Inspection& findings, std::vector<int>& link_rows);

}  // namespace treecast::io
