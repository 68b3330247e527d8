#include "io/text/zip.hpp"

#include <fmt/format.h>
#include <minizip/unzip.h>

#include "io/text/lines.hpp"
#include "problem/size_limits.hpp"

namespace treecast::io {

Zip::Zip(std::string_view bytes, const std::string& name)
    : name_(name), stream_{bytes}, archive_(nullptr, unzClose) {
  zlib_filefunc64_def memory{};
  memory.opaque = &stream_;
  memory.zopen64_file = [](void* stream, const void*, int) { return stream; };
  memory.zread_file = [](void* opaque, void*, void* target, uLong size) -> uLong {
    Stream& stream = *static_cast<Stream*>(opaque);
    const size_t count = stream.bytes.copy(static_cast<char*>(target), size, stream.at);
    stream.at += count;
    return count;
  };
  memory.ztell64_file = [](void* stream, void*) -> ZPOS64_T {
    return static_cast<Stream*>(stream)->at;
  };
  memory.zseek64_file = [](void* opaque, void*, ZPOS64_T offset, int origin) -> long {
    Stream& stream = *static_cast<Stream*>(opaque);
    const std::uint64_t base = origin == ZLIB_FILEFUNC_SEEK_SET   ? 0
                               : origin == ZLIB_FILEFUNC_SEEK_CUR ? stream.at
                                                                  : stream.bytes.size();
    if (offset > stream.bytes.size() - base) return -1;
    stream.at = base + offset;
    return 0;
  };
  memory.zclose_file = memory.zerror_file = [](void*, void*) { return 0; };
  archive_.reset(unzOpen2_64("", &memory));
  if (!archive_) throw InputError(name + ": the zip archive is damaged or cut short");
}

std::optional<std::string> Zip::read(const std::string& member) {
  constexpr int kAnyCase = 2;
  constexpr size_t kPortion = size_t{1} << 16U;
  const auto damage = [&] {
    return InputError(fmt::format("{}: {} in the archive is damaged", name_, cited(member)));
  };
  const int found = unzLocateFile(archive_.get(), member.c_str(), kAnyCase);
  if (found == UNZ_END_OF_LIST_OF_FILE) return std::nullopt;
  unz_file_info64 info{};
  if (found != UNZ_OK ||
      unzGetCurrentFileInfo64(archive_.get(), &info, nullptr, 0, nullptr, 0, nullptr, 0) != UNZ_OK)
    throw damage();
  if ((info.flag & 1U) != 0) throw InputError(name_ + ": the archive is encrypted");
  if (info.uncompressed_size > kMostFileBytes - unpacked_) {
    throw InputError(
        fmt::format("{}: unpacks to more than the limit of {} MB", name_, kMostFileBytes >> 20));
  }
  unpacked_ += info.uncompressed_size;
  if (unzOpenCurrentFile(archive_.get()) != UNZ_OK) throw damage();
  std::string bytes;
  std::string portion(kPortion, '\0');
  while (const int count = unzReadCurrentFile(archive_.get(), portion.data(), kPortion)) {
    if (count < 0 || bytes.size() + count > info.uncompressed_size) throw damage();
    bytes.append(portion, 0, count);
  }
  if (unzCloseCurrentFile(archive_.get()) != UNZ_OK || bytes.size() != info.uncompressed_size)
    throw damage();
  return bytes;
}

}  // namespace treecast::io
