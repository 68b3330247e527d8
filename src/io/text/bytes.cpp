#include "io/text/bytes.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <string_view>
#include <system_error>

#include "io/text/zip.hpp"
#include "problem/size_limits.hpp"
#include "treecast/error.hpp"

namespace treecast::io {
namespace {

constexpr size_t kChunk = size_t{1} << 16U;
constexpr std::string_view kGzipMagic = "\x1f\x8b";

void append_checked(std::string& bytes, std::string_view more, const std::string& name) {
  if (bytes.size() + more.size() > static_cast<size_t>(kMostFileBytes)) {
    throw InputError(fmt::format("{}: larger than the limit of {} MB", name, kMostFileBytes >> 20));
  }
  bytes += more;
}

std::string gunzip(std::string& packed, const std::string& name) {
  z_stream stream{};
  if (inflateInit2(&stream, 16 + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_streamp)> guard(&stream, inflateEnd);
  // Inflates everything, and keeps it only if asked. A first pass measures a bomb without storing
  // it.
  const auto inflate_all = [&](std::string* kept) {
    inflateReset(&stream);
    stream.next_in = reinterpret_cast<Bytef*>(packed.data());
    stream.avail_in = static_cast<uInt>(packed.size());
    std::array<char, kChunk> buffer{};
    std::int64_t total = 0;
    while (true) {
      stream.next_out = reinterpret_cast<Bytef*>(buffer.data());
      stream.avail_out = kChunk;
      const int status = inflate(&stream, Z_NO_FLUSH);
      if (status != Z_OK && status != Z_STREAM_END) {
        throw InputError(name + ": the gzip data is damaged or cut short");
      }
      total += static_cast<std::int64_t>(kChunk - stream.avail_out);
      if (total > kMostFileBytes) {
        throw InputError(
            fmt::format("{}: unpacks to more than the limit of {} MB", name, kMostFileBytes >> 20));
      }
      if (kept != nullptr) kept->append(buffer.data(), kChunk - stream.avail_out);
      if (status != Z_STREAM_END) continue;
      if (stream.avail_in == 0) return;
      inflateReset(&stream);  // Another member follows.
    }
  };
  constexpr size_t kGreatestRatio = 1100;
  if (packed.size() * kGreatestRatio > static_cast<size_t>(kMostFileBytes)) inflate_all(nullptr);
  std::string bytes;
  inflate_all(&bytes);
  return bytes;
}

std::string from_utf16(std::string_view bytes, bool big_endian, const std::string& name) {
  const auto unit = [&](size_t at) -> char32_t {
    if (at + 1 >= bytes.size()) throw InputError(name + ": the UTF-16 text is cut short");
    return 256U * static_cast<unsigned char>(bytes[at + (big_endian ? 0 : 1)]) +
           static_cast<unsigned char>(bytes[at + (big_endian ? 1 : 0)]);
  };
  std::string text;
  for (size_t at = 0; at < bytes.size(); at += 2) {
    char32_t code = unit(at);
    if (code >= 0xD800 && code < 0xE000) {
      const char32_t low = unit(at += 2);
      if (code >= 0xDC00 || low < 0xDC00 || low >= 0xE000)
        throw InputError(name + ": the UTF-16 text is damaged");
      code = 0x10000 + ((code - 0xD800) << 10U) + (low - 0xDC00);
    }
    append_utf8(text, code);
  }
  return text;
}

bool is_utf8(std::string_view bytes) {
  for (size_t at = 0; at < bytes.size();) {
    const auto lead = static_cast<unsigned char>(bytes[at++]);
    if (lead < 0x80) continue;
    const unsigned more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
    if (lead < 0xC2 || lead > 0xF4 || at + more > bytes.size()) return false;
    char32_t code = lead & (0x3FU >> more);
    for (const size_t end = at + more; at < end; ++at) {
      const auto next = static_cast<unsigned char>(bytes[at]);
      if ((next & 0xC0U) != 0x80) return false;
      code = (code << 6U) | (next & 0x3FU);
    }
    const char32_t least = more == 3 ? 0x10000 : more == 2 ? 0x800 : 0x80;
    if (code < least || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) return false;
  }
  return true;
}

std::string from_windows_1252(std::string_view bytes) {
  // A static binary cannot load iconv's tables, and only these 32 differ from Latin-1.
  constexpr std::u16string_view kFrom0x80 =
      u"€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";
  std::string text;
  for (const char byte : bytes) {
    const auto code = static_cast<unsigned char>(byte);
    append_utf8(text, code >= 0x80 && code < 0xA0 ? kFrom0x80[code - 0x80] : code);
  }
  return text;
}

void unify_line_ends(std::string& text) {
  if (text.find('\r') == std::string::npos) return;
  size_t kept = 0;
  for (size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\r' && at + 1 < text.size() && text[at + 1] == '\n') continue;
    text[kept++] = text[at] == '\r' ? '\n' : text[at];
  }
  text.resize(kept);
}

}  // namespace

void append_utf8(std::string& text, char32_t code) {
  const unsigned more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  constexpr std::array<unsigned, 4> kLead{0, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(kLead[more] | (code >> (6 * more)));
  for (unsigned k = more; k-- > 0;) text += static_cast<char>(0x80U | ((code >> (6 * k)) & 0x3FU));
}

std::string display_name(const std::string& path) { return path == "-" ? "standard input" : path; }

std::string read_bytes(const std::string& path) {
  const std::string name = display_name(path);
  const auto failure = [&] {
    return InputError(name + ": cannot be read: " + std::generic_category().message(errno));
  };
  const std::unique_ptr<FILE, int (*)(FILE*)> owned(
      path == "-" ? nullptr : std::fopen(path.c_str(), "rb"), std::fclose);
  FILE* const file = path == "-" ? stdin : owned.get();
  if (file == nullptr) throw failure();
  std::string bytes;
  std::array<char, kChunk> buffer{};
  while (const size_t count = std::fread(buffer.data(), 1, kChunk, file)) {
    append_checked(bytes, {buffer.data(), count}, name);
  }
  if (std::ferror(file) != 0) throw failure();
  return bytes;
}

Text decode(std::string bytes, const std::string& name) {
  if (bytes.starts_with(kGzipMagic)) bytes = gunzip(bytes, name);
  if (is_zip(bytes)) throw InputError(name + ": a workbook or zip archive, where text is needed");
  if (bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw InputError(name +
                     ": a workbook in Excel's old format, or one with a password; save it as .xlsx "
                     "without one, or save the table as CSV");
  }
  Text text;
  // Without a byte-order mark, UTF-16 shows by the zero half of its first character.
  const bool big_endian =
      bytes.starts_with("\xFE\xFF") || (bytes.size() > 3 && bytes[0] == 0 && bytes[1] != 0);
  if (big_endian || bytes.starts_with("\xFF\xFE") ||
      (bytes.size() > 3 && bytes[0] != 0 && bytes[1] == 0)) {
    text.content = from_utf16(bytes, big_endian, name);
  } else if (is_utf8(bytes)) {
    text.content = std::move(bytes);
  } else {
    text = {from_windows_1252(
                std::string_view(bytes).substr(bytes.starts_with("\xEF\xBB\xBF") ? 3 : 0)),
            true};
  }
  std::string& content = text.content;
  if (content.starts_with("\xEF\xBB\xBF")) content.erase(0, 3);
  if (content.ends_with('\x1A')) content.pop_back();  // DOS's end-of-file mark.
  unify_line_ends(content);
  if (const size_t zero = content.find('\0'); zero != std::string::npos) {
    throw InputError(name, 1 + std::count(content.data(), content.data() + zero, '\n'),
                     "a zero byte: this is not a text file");
  }
  if (content.find_first_not_of(" \t\n") == std::string::npos)
    throw InputError(name, 1, "the file is empty");
  return text;
}

}  // namespace treecast::io
