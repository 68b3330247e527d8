#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace treecast::io {

inline bool is_zip(std::string_view bytes) { return bytes.starts_with("PK\x03\x04"); }

/// A zip archive in memory. All that is read from it together must be within the limit on a file.
class Zip {
 public:
  /// The bytes and the name must outlive it.
  Zip(std::string_view bytes, const std::string& name);
  Zip(const Zip&) = delete;
  Zip& operator=(const Zip&) = delete;

  /// None if there is no such member. Letter case does not count.
  std::optional<std::string> read(const std::string& member);

 private:
  struct Stream {
    std::string_view bytes;
    std::uint64_t at = 0;
  };

  const std::string& name_;
  Stream stream_;
  std::unique_ptr<void, int (*)(void*)> archive_;
  std::uint64_t unpacked_ = 0;
};

}  // namespace treecast::io
