#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace treecast::io {

/// What a header or an attribute's name can stand for.
enum class Meaning {
  id,
  label,
  x,
  y,
  z,
  latitude,
  longitude,
  role,
  reliability,
  delay,
  deadline,
  from,
  to,
  cost,
  directed
};

/// The field that best fits the meaning, or -1. Letter case, punctuation and units do not count.
/// `rival` gets another field that fits exactly as well, or -1.
int find_field(const std::vector<std::string>& fields, Meaning meaning, int* rival = nullptr);

/// A name in lower case, with only its letters and digits and without its unit.
std::string plain_name(std::string_view name);

/// What a name has in brackets, in lower case; empty for nothing.
std::string unit_of(std::string_view name);

enum class Role { source, destination, relay };

std::optional<Role> to_role(std::string_view text);

}  // namespace treecast::io
