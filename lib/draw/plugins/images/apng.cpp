#include <png.h>

#include <algorithm>

#include "draw/plugins/images/animation_canvas.hpp"
#include "draw/plugins/images/codecs.hpp"
#include "draw/plugins/images/png_chunks.hpp"

// libpng knows no animation, so each frame is handed to it as a PNG of its own.
namespace lcdfb::draw {
namespace {

constexpr std::size_t ihdr_size = 13;

/// The chunks before the pixels that all frames share.
struct ApngHeader {
    ByteSpan ihdr;
    /// Whole chunks, or empty.
    ByteSpan palette;
    ByteSpan transparency;
    /// 0 for a PNG without animation.
    std::uint32_t frames = 0;
};

ApngHeader read_apng_header(ByteSpan file) {
    ApngHeader header;
    PngChunks chunks{file};
    for (auto chunk = chunks.next(); chunk && chunk->type != "IDAT"; chunk = chunks.next()) {
        if (chunk->type == "IHDR" && chunk->data.size() == ihdr_size && chunk->has_right_checksum()) {
            header.ihdr = chunk->data;
        } else if (chunk->type == "PLTE") {
            header.palette = chunk->whole;
        } else if (chunk->type == "tRNS") {
            header.transparency = chunk->whole;
        } else if (chunk->type == "acTL" && chunk->data.size() == 8 && !header.ihdr.empty()) {
            header.frames = png_get_uint_32(chunk->data.data());
        }
    }
    return header;
}

class ApngReader {
public:
    ApngReader(ByteSpan file, const ApngHeader& header, const ReadOptions& options)
        : signature_{file.first(png_signature_size)},
          header_{header},
          options_{options},
          canvas_{
              checked_size(png_get_uint_32(header.ihdr.data()), png_get_uint_32(&header.ihdr[4]), options),
              options, png_orientation(file)},
          chunks_{file} {
        // Pixels before the first frame's control are only for programs that know no animation.
        do {
            chunk_ = chunks_.next();
        } while (chunk_ && chunk_->type != "fcTL");
    }

    std::optional<AnimationFrame> next() {
        if (!chunk_ || chunk_->type != "fcTL") {
            if (frames_ == 0 || (!chunk_ && frames_ < header_.frames)) {
                throw_damaged("PNG", frames_ == 0 ? "its animation has no frame" : cut_short);
            }
            return std::nullopt;
        }
        const ByteSpan control = checked_data(*chunk_, 26);
        start_frame(control);
        read_png_rows(frame_as_png(control), options_,
                      [&](int y, ByteSpan rgba, int left, int step) { canvas_.paint(y, rgba, left, step); });
        ++frames_;
        const int numerator = png_get_uint_16(&control[20]);
        const int denominator = png_get_uint_16(&control[22]);
        return canvas_.frame(
            std::chrono::milliseconds{1000 * numerator / (denominator == 0 ? 100 : denominator)});
    }

private:
    static ByteSpan checked_data(const PngChunk& chunk, std::size_t least_size) {
        if (chunk.data.size() < least_size || !chunk.has_right_checksum()) {
            throw_damaged("PNG", "a frame's length or checksum is wrong");
        }
        return chunk.data;
    }

    void start_frame(ByteSpan control) {
        const Size size = checked_size(png_get_uint_32(&control[4]), png_get_uint_32(&control[8]), options_);
        const std::int64_t x = png_get_uint_32(&control[12]);
        const std::int64_t y = png_get_uint_32(&control[16]);
        if (x + size.width > canvas_.size().width || y + size.height > canvas_.size().height) {
            throw_damaged("PNG", "a frame lies outside the picture");
        }
        const Disposal disposal = control[24] == 1   ? Disposal::clear
                                  : control[24] == 2 ? Disposal::restore
                                                     : Disposal::keep;
        canvas_.start_frame({static_cast<int>(x), static_cast<int>(y), size.width, size.height}, disposal,
                            control[25] == 0 ? Blending::replace : Blending::over);
    }

    /// Reads on to the next frame's control.
    std::vector<std::uint8_t> frame_as_png(ByteSpan control) {
        std::vector<std::uint8_t> png(signature_.begin(), signature_.end());
        std::vector<std::uint8_t> ihdr(header_.ihdr.begin(), header_.ihdr.end());
        std::copy_n(&control[4], 8, ihdr.begin());
        append_png_chunk(png, "IHDR", ihdr);
        for (const ByteSpan shared : {header_.palette, header_.transparency}) {
            png.insert(png.end(), shared.begin(), shared.end());
        }
        while ((chunk_ = chunks_.next()) && chunk_->type != "fcTL" && chunk_->type != "IEND") {
            if (chunk_->type == "IDAT") {
                append_png_chunk(png, "IDAT", checked_data(*chunk_, 0));
            } else if (chunk_->type == "fdAT") {
                append_png_chunk(png, "IDAT", checked_data(*chunk_, 4).subspan(4));
            }
        }
        return png;
    }

    ByteSpan signature_;
    ApngHeader header_;
    ReadOptions options_;
    AnimationCanvas canvas_;
    PngChunks chunks_;
    std::optional<PngChunk> chunk_;
    std::uint32_t frames_ = 0;
};

}  // namespace

Animation read_apng(ByteSpan bytes, const ReadOptions& options) {
    const ApngHeader header = read_apng_header(bytes);
    if (header.frames == 0) {
        return {};
    }
    return [reader = std::make_shared<ApngReader>(bytes, header, options)] { return reader->next(); };
}

}  // namespace lcdfb::draw
