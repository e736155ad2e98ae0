#pragma once

#include <csetjmp>
#include <string_view>

#include "image/reader.hpp"

// What read_image() chooses from, and what those readers share.
namespace lcdfb::lcdctl {

Image read_png(Bytes bytes, const ReadOptions& options);
Image read_jpeg(Bytes bytes, const ReadOptions& options);
Image read_bmp(Bytes bytes, const ReadOptions& options);
Image read_pnm(Bytes bytes, const ReadOptions& options);
Animation read_gif(Bytes bytes, const ReadOptions& options);

bool is_pnm(Bytes start);

/// Every reader passes a header's sides through this before it allocates.
Size checked_size(std::int64_t width, std::int64_t height, const ReadOptions& options);

[[noreturn]] void throw_damaged(std::string_view format, std::string_view cause);
inline constexpr const char* cut_short = "the file is cut short";

inline Image whole(Picture picture) {
    const Size size = picture.size();
    return {std::move(picture), size};
}

/// libpng and libjpeg report errors by longjmp, and an exception can't cross their frames on every
/// architecture. Returns false after such a jump. `work` must hold nothing with a destructor.
template <typename Work>
bool completes(std::jmp_buf& jump, Work work) {
    if (setjmp(jump) != 0) {
        return false;
    }
    work();
    return true;
}

}  // namespace lcdfb::lcdctl
