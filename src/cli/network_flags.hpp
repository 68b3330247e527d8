#pragma once

#include <CLI/CLI.hpp>

#include "cli/commands.hpp"

namespace treecast::cli {

/// The flags that state the problem, and those that say how its file is read.
void add_network_flags(CLI::App& command, Arguments& arguments);

}  // namespace treecast::cli
