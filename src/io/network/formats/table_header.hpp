#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/network/fields.hpp"
#include "io/text/cells.hpp"

namespace treecast::io {

inline constexpr const char* kHeaderAdvice =
    "add a header, or give one with --columns, such as id,x,y or from,to,cost";

/// What a table with these fields lists, if their names or the flags tell.
std::optional<Table> kind_of_table(const std::vector<std::string>& fields,
                                   const ReadOptions& options);

/// Whether the fields are those of nodes and of links at once, as when two tables stand side by
/// side.
bool has_both_kinds(const std::vector<std::string>& fields, const ReadOptions& options);

/// Whether a heading or a label, such as "Terminals" or "Max hops", announces a part of the
/// problem.
bool is_about_terminals(std::string_view words);

/// The fields of rows that have no header, by what the rows hold. It warns unless that is clear.
std::vector<std::string> guess_header(const std::vector<CellRow>& rows, const Source& source);

}  // namespace treecast::io
