#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/lines.hpp"

namespace treecast::io {

/// The place that a pass over an XML document has reached. Names are without their prefixes.
class XmlCursor : public Where {
 public:
  explicit XmlCursor(const std::string& name) : Where{name, 1} {}

  /// The name of the current element, or of the one that many `levels` around it; or empty.
  std::string_view element(size_t levels = 0) const {
    return levels < open.size() ? std::string_view(open[open.size() - 1 - levels]) : "";
  }
  /// Only while an element opens.
  std::optional<std::string> attribute(std::string_view name) const;
  /// The same, but throws if there is none.
  std::string required(std::string_view name) const;

  std::vector<std::string> open;
  const char** attributes = nullptr;  ///< Names and values in turn, up to a null pointer.
  std::string text;                   ///< Since the last tag.
};

using XmlHandler = std::function<void(const XmlCursor&)>;

/// Calls the handlers as each element of a UTF-8 document opens and closes. A DOCTYPE is refused,
/// so no entity is expanded and nothing outside the text is read.
void read_xml(std::string_view text, const std::string& name, const XmlHandler& on_open,
              const XmlHandler& on_close);

}  // namespace treecast::io
