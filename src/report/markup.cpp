#include "report/markup.hpp"

#include "report/text.hpp"
#include "util/words.hpp"

namespace treecast::report {

std::string escaped(std::string_view text) {
  std::string shown = printable(text);
  // U+FFFE and U+FFFF are valid UTF-8, but not XML.
  for (const std::string_view barred : {"\xEF\xBF\xBE", "\xEF\xBF\xBF"}) {
    for (size_t at = shown.find(barred); at != std::string::npos; at = shown.find(barred, at))
      shown[at + 2] = '\xBD';
  }
  std::string safe;
  for (const char c : shown) {
    if (std::string_view("&<>\"'").find(c) == std::string::npos) {
      safe += c;
    } else {
      append(safe, "&#{};", static_cast<int>(c));
    }
  }
  return safe;
}

std::string escaped_lines(std::string_view text) {
  std::string safe;
  for (size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find('\n', start), text.size());
    safe += escaped(text.substr(start, end - start)) + '\n';
  }
  return safe;
}

std::string csv_text(std::string_view text) {
  std::string cell = printable(text);
  const size_t first = cell.find_first_not_of(' ');
  if (first != std::string::npos && std::string_view("=+-@").find(cell[first]) != std::string::npos)
    cell.insert(0, "'");
  return cell.find_first_of(",;\"") == std::string::npos ? cell : in_double_quotes(cell);
}

std::string csv_number(std::optional<double> value) {
  return value ? fmt::format("{}", *value) : "";
}

std::string begin_svg(double width, double height, std::string_view title) {
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {0:.0f} {1:.0f}" width="{0:.0f}" height="{1:.0f}" role="img" aria-label="{2}" )"
      R"(font-family="system-ui,Helvetica,Arial,sans-serif" font-size="13" fill="{3}"><rect width="100%" height="100%" fill="#fff"/>)"
      "\n",
      width, height, escaped(title), kInk);
}

}  // namespace treecast::report
