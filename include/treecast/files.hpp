#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "treecast/mip.hpp"
#include "treecast/problem.hpp"
#include "treecast/result.hpp"

/// Reading and writing; docs/formats.md describes the formats. A reader finds the format and the
/// encoding from the content, undoes gzip, and takes "-" for standard input. Bad input throws
/// `InputError` with the file, line and cause. The `parse_` functions take a file's bytes, and a
/// name for their messages.
namespace treecast {

/// How a link names its ends: by ids exactly as written, by labels, or by the nodes' positions.
enum class LinkEnds { id, label, from_0, from_1 };

/// A reader takes a file at its word where it is clear. Where it must guess, and the guess could
/// change the answer, it warns. The members from `format` on settle such guesses.
struct ReadOptions {
  Overrides overrides;
  /// The link attributes to use as cost and as delay. Also "none", "distance" for that between the
  /// ends' coordinates, or a sum of products such as "fee + rate * length".
  std::optional<std::string> cost_field;
  std::optional<std::string> delay_field;
  /// The path of a table with the other half of the network: its nodes, or its links.
  std::optional<std::string> second_table;
  /// Told of whatever the reader skips or assumes.
  std::function<void(const std::string&)> on_note;
  /// Told of what could change the answer, instead of `on_note`. It may throw.
  std::function<void(const std::string&)> on_warning;
  /// The caller will set no limit beyond the overrides, so a fault in delays or reliabilities that
  /// no limit needs is not worth a warning.
  bool limits_are_final = false;

  std::optional<std::string> format;  ///< One of `network_formats()`.
  /// From a meaning, such as "id", "x" or "from", to the field that has it, or to "none".
  std::map<std::string, std::string> node_fields;
  std::map<std::string, std::string> link_fields;
  std::vector<std::string> ignored_fields;
  std::vector<std::string> columns;                ///< A table's header, in place of its own.
  std::map<std::string, std::string> field_units;  ///< From a field to its unit, or to "none".
  std::vector<std::string> units;                  ///< Of time and of length, to convert to.
  std::optional<char> decimal_mark;                ///< '.' or ','.
  std::optional<bool> directed;                    ///< For all links, whatever the file says.
  std::optional<LinkEnds> link_ends;
  std::optional<bool> hash_begins_comment;  ///< In a table's row that could also be a name's.
  std::optional<bool> zero_is_link;         ///< In a cost matrix.

  std::optional<std::string> reliability_field;  ///< Of the links, or "none".

  // Each of these makes the network wireless.

  /// Numbers in the unit of the network's powers, or with one of their own, as in "-5dBm".
  std::vector<std::string> power_levels;
  /// In dBm, the weakest signal that a receiver can use. With it, a link's power comes from its
  /// RSSI, and a layout's from `path_loss`.
  std::optional<double> sensitivity;
  std::optional<double> tx_power;   ///< In dBm, what a survey sent with, if no field says.
  std::optional<double> path_loss;  ///< In dB, at the reference distance.
  /// In metres, or as the coordinates if they have no unit. By default 1.
  std::optional<double> reference_distance;

  std::vector<std::string> sheets;  ///< Of a workbook. By default, those that hold a table.

  // These are for a map's lines.

  /// In metres, the widest gap between a line's end and another line that a service line closes.
  std::optional<double> snap;
  std::optional<bool> joins_crossings;  ///< Of lines that share no point. By default it does not.
  /// Of a service line, for each km, or each unit of a projection. By default the lines' mean.
  std::optional<double> service_cost;
  std::optional<double> service_delay;
};

std::vector<std::string> network_formats();

/// How a file is read.
struct Inspection {
  struct Field {
    std::string table;  ///< "nodes", "links", or an STP section.
    std::string name;
    std::string meaning;  ///< "skipped" if it has none; empty if the reader did not get that far.
    std::string unit;

    bool operator==(const Field&) const = default;
  };

  std::string format;
  std::vector<Field> fields;
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
  std::optional<Problem> problem;  ///< None if the file is refused; `error` then says why.
  std::string error;
};

/// Reads as `read_problem` does, but keeps what it has found out when it meets an error.
Inspection inspect(const std::string& path, const ReadOptions& options = {});
std::string to_json(const Inspection& inspection);

Problem read_problem(const std::string& path, const ReadOptions& options = {});
Problem parse_problem(std::string bytes, const std::string& name, const ReadOptions& options = {});
/// The native format, which keeps everything in a `Problem`.
std::string to_stp(const Problem& problem);

Result read_result(const std::string& path);
Result parse_result(std::string bytes, const std::string& name);
std::string to_json(const Result& result);
/// The tree's links, or if it is wireless, the powers. These two throw `InputError` if the result
/// has a tree that does not fit the problem.
std::string to_csv(const Problem& problem, const Result& result);
/// The tree's links along their courses, and its terminals and senders.
std::string to_geojson(const Problem& problem, const Result& result);
/// What a map program would miss in `to_geojson`; empty if nothing. Throws `InputError` if no node
/// has a position.
std::string geojson_warning(const Problem& problem);

/// MPS, fixed or free, or LP format.
mip::Model read_model(const std::string& path);
mip::Model parse_model(std::string bytes, const std::string& name);
std::string to_json(const mip::Result& result, const mip::Model& model);

/// Throws `InputError` if `write_file` would fail for a reason that can be seen beforehand.
void check_writable(const std::string& path);
/// Replaces the file in one step, or leaves it as it was and throws. "-" is standard output.
void write_file(const std::string& path, std::string_view content);

}  // namespace treecast
