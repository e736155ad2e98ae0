#include <png.h>

#include <algorithm>
#include <array>
#include <cstdio>

#include "draw/plugins/images/codecs.hpp"

namespace lcdfb::draw {
namespace {

class PngReader {
public:
    explicit PngReader(ByteSpan bytes)
        : rest_{bytes},
          png_{png_create_read_struct(PNG_LIBPNG_VER_STRING, this, fail, [](png_structp, const char*) {})},
          info_{png_create_info_struct(png_)} {}
    PngReader(const PngReader&) = delete;
    PngReader& operator=(const PngReader&) = delete;
    ~PngReader() { png_destroy_read_struct(&png_, &info_, nullptr); }

    Image read(const ReadOptions& options) {
        if (info_ == nullptr) {
            throw std::bad_alloc{};
        }
        // The size is checked first, so that it is named even if all after it is missing.
        if (rest_.size() >= 24 && std::equal(&rest_[12], &rest_[16], "IHDR")) {
            checked_size(png_get_uint_32(&rest_[16]), png_get_uint_32(&rest_[20]), options);
        }
        run_or_throw([&] { read_header(); });
        Image image{
            checked_size(png_get_image_width(png_, info_), png_get_image_height(png_, info_), options)};
        rgba_.resize(png_get_rowbytes(png_, info_));
        run_or_throw([&] { read_pixels(image, options.background); });
        return image;
    }

private:
    static void fail(png_structp png, const char* message) {
        auto* self = static_cast<PngReader*>(png_get_error_ptr(png));
        std::snprintf(self->message_.data(), self->message_.size(), "%s", message);
        std::longjmp(self->jump_, 1);
    }

    static void read_bytes(png_structp png, png_bytep target, std::size_t count) {
        ByteSpan& rest = static_cast<PngReader*>(png_get_io_ptr(png))->rest_;
        if (count > rest.size()) {
            png_error(png, cut_short);
        }
        std::copy_n(rest.begin(), count, target);
        rest = rest.subspan(count);
    }

    template <typename Work>
    void run_or_throw(Work work) {
        if (!returns_normally(jump_, work)) {
            throw_damaged("PNG", message_.data());
        }
    }

    void read_header() {
        png_set_read_fn(png_, this, read_bytes);
        // Skips all but the pixels, the palette and transparency: text and profiles may unpack to any size.
        png_set_keep_unknown_chunks(png_, PNG_HANDLE_CHUNK_NEVER, nullptr, -1);
        png_read_info(png_, info_);
        png_set_expand(png_);
        png_set_scale_16(png_);
        png_set_gray_to_rgb(png_);
        png_set_add_alpha(png_, 0xFF, PNG_FILLER_AFTER);
        png_read_update_info(png_, info_);
    }

    // Placing an interlaced image's passes here spares keeping all of it in colour.
    void read_pixels(Image& image, std::uint8_t background) {
        if (png_get_interlace_type(png_, info_) == PNG_INTERLACE_NONE) {
            return read_pass(image, background, {0, 0}, {1, 1});
        }
        for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; ++pass) {
            read_pass(image, background, {PNG_PASS_START_COL(pass), PNG_PASS_START_ROW(pass)},
                      {PNG_PASS_COL_OFFSET(pass), PNG_PASS_ROW_OFFSET(pass)});
        }
    }

    void read_pass(Image& image, std::uint8_t background, Size start, Size step) {
        const int width = image.width;
        for (int y = start.height; y < image.height && start.width < width; y += step.height) {
            png_read_row(png_, rgba_.data(), nullptr);
            const std::uint8_t* source = rgba_.data();
            std::uint8_t* target = image.row(y);
            for (int x = start.width; x < width; x += step.width, source += 4) {
                target[x] = blend(luminance(source[0], source[1], source[2]), source[3], background);
            }
        }
    }

    ByteSpan rest_;
    std::jmp_buf jump_{};
    std::array<char, 200> message_{};
    png_structp png_;
    png_infop info_;
    std::vector<std::uint8_t> rgba_;
};

}  // namespace

DecodedImage read_png(ByteSpan bytes, const ReadOptions& options) {
    return unreduced(PngReader{bytes}.read(options));
}

}  // namespace lcdfb::draw
