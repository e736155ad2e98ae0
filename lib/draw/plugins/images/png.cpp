#include <png.h>

#include <algorithm>
#include <array>
#include <cstdio>

#include "draw/formats/row_collector.hpp"
#include "draw/plugins/images/codecs.hpp"
#include "draw/plugins/images/png_chunks.hpp"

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

    Size read_size(const ReadOptions& options) {
        if (info_ == nullptr) {
            throw std::bad_alloc{};
        }
        // The size is checked first, so that it is named even if all after it is missing.
        if (rest_.size() >= 24 && std::equal(&rest_[12], &rest_[16], "IHDR")) {
            checked_size(png_get_uint_32(&rest_[16]), png_get_uint_32(&rest_[20]), options);
        }
        run_or_throw([&] { read_header(); });
        return checked_size(png_get_image_width(png_, info_), png_get_image_height(png_, info_), options);
    }

    void read_rows(Size size, const PngRowTaker& take) {
        rgba_.resize(png_get_rowbytes(png_, info_));
        run_or_throw([&] { read_pixels(size, take); });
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
            const std::string_view cause = message_.data();
            if (cause.ends_with("memory")) {
                throw_out_of_memory();
            }
            throw_damaged("PNG", cause);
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

    // Handing on an interlaced image's passes one by one spares keeping all of it in colour.
    void read_pixels(Size size, const PngRowTaker& take) {
        if (png_get_interlace_type(png_, info_) == PNG_INTERLACE_NONE) {
            return read_pass(size, take, {0, 0}, {1, 1});
        }
        for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; ++pass) {
            read_pass(size, take, {PNG_PASS_START_COL(pass), PNG_PASS_START_ROW(pass)},
                      {PNG_PASS_COL_OFFSET(pass), PNG_PASS_ROW_OFFSET(pass)});
        }
    }

    void read_pass(Size size, const PngRowTaker& take, Size start, Size step) {
        const std::size_t count = (size.width - start.width + step.width - 1) / step.width;
        for (int y = start.height; y < size.height && count > 0; y += step.height) {
            png_read_row(png_, rgba_.data(), nullptr);
            take(y, {rgba_.data(), 4 * count}, start.width, step.width);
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

void read_png_rows(ByteSpan bytes, const ReadOptions& options, const PngRowTaker& take) {
    PngReader reader{bytes};
    reader.read_rows(reader.read_size(options), take);
}

DecodedImage read_png(ByteSpan bytes, const ReadOptions& options) {
    PngReader reader{bytes};
    const Size size = reader.read_size(options);
    RowCollector collector{size, options, png_orientation(bytes)};
    std::vector<std::uint8_t> shades(size.width);
    reader.read_rows(size, [&](int y, ByteSpan rgba, int left, int step) {
        shades_of(rgba, options.background, shades.data());
        collector.add(y, {shades.data(), rgba.size() / 4}, left, step);
    });
    return collector.finish();
}

}  // namespace lcdfb::draw
