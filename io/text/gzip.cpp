#include "io/text/gzip.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <array>
#include <memory>
#include <new>

#include "base/heartbeat.hpp"
#include "io/text/input_error.hpp"
#include "io/text/strings.hpp"

namespace dronetwin {

bool is_gzipped(std::string_view bytes) { return bytes.starts_with("\x1f\x8b"); }

std::string gunzipped(const std::string& name, std::string_view bytes, std::size_t largest) {
  constexpr int kGzipWindow = 16 + MAX_WBITS;
  z_stream stream{};
  if (inflateInit2(&stream, kGzipWindow) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());
  // Real data seldom packs more than 30 to 1, so a small file must not become a huge one unasked.
  constexpr std::uint64_t kMostGrowth = 100;
  constexpr std::uint64_t kAlwaysUnpacked = 32 << 20;
  const std::uint64_t most_grown = std::max(kAlwaysUnpacked, kMostGrowth * bytes.size());
  std::string unpacked;
  std::array<char, 65536> chunk{};
  while (true) {
    stream.next_out = reinterpret_cast<Bytef*>(chunk.data());
    stream.avail_out = chunk.size();
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END)
      throw InputError({name}, "this gzip file is damaged or cut short");
    unpacked.append(chunk.data(), chunk.size() - stream.avail_out);
    if (unpacked.size() > largest)
      throw InputError({name}, "the unpacked file is larger than the limit of " +
                                   std::to_string(largest >> 20U) + " MiB");
    if (unpacked.size() > most_grown)
      throw InputError({name},
                       "this gzip file unpacks to more than the limit of " +
                           std::to_string(kMostGrowth) +
                           " times its size. If that is right, unpack it first, with gunzip");
    Heartbeat::count(chunk.size());
    if (status == Z_OK) continue;
    // Several packed parts may follow each other, and zeros may pad the last.
    if (bytes.find_first_not_of('\0', bytes.size() - stream.avail_in) == std::string_view::npos)
      break;
    inflateReset(&stream);
  }
  return unpacked;
}

std::filesystem::path unpacked_name(std::filesystem::path path) {
  return same_name(path.extension().string(), ".gz") ? path.replace_extension() : path;
}

}  // namespace dronetwin
