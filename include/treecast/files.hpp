#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "treecast/mip.hpp"
#include "treecast/problem.hpp"
#include "treecast/result.hpp"

/// Reading and writing; docs/formats.md describes the formats. A reader finds the format and the
/// encoding from the content, undoes gzip, and takes "-" for standard input. Bad input throws
/// `InputError` with the file, line and cause. The `parse_` functions take a file's bytes, and a
/// name for their messages.
namespace treecast {

struct ReadOptions {
  Overrides overrides;
  /// The link attributes to use as cost and as delay.
  std::optional<std::string> cost_field;
  std::optional<std::string> delay_field;
  /// The path of a table with the other half of the network: its nodes, or its links.
  std::optional<std::string> second_table;
  /// Told of whatever the reader skips or assumes.
  std::function<void(const std::string&)> on_note;
};

Problem read_problem(const std::string& path, const ReadOptions& options = {});
Problem parse_problem(std::string bytes, const std::string& name, const ReadOptions& options = {});
/// The native format, which keeps everything in a `Problem`.
std::string to_stp(const Problem& problem);

Result read_result(const std::string& path);
Result parse_result(std::string bytes, const std::string& name);
std::string to_json(const Result& result);

/// MPS, fixed or free, or LP format.
mip::Model read_model(const std::string& path);
mip::Model parse_model(std::string bytes, const std::string& name);
std::string to_json(const mip::Result& result, const mip::Model& model);

/// Throws `InputError` if `write_file` would fail for a reason that can be seen beforehand.
void check_writable(const std::string& path);
/// Replaces the file in one step, or leaves it as it was and throws. "-" is standard output.
void write_file(const std::string& path, std::string_view content);

}  // namespace treecast
