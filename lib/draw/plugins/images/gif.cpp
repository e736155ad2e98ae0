#include <gif_lib.h>

#include <algorithm>
#include <array>

#include "draw/plugins/images/animation_canvas.hpp"
#include "draw/plugins/images/codecs.hpp"

namespace lcdfb::draw {
namespace {

constexpr GraphicsControlBlock no_control{.DisposalMode = DISPOSAL_UNSPECIFIED,
                                          .TransparentColor = NO_TRANSPARENT_COLOR};

Disposal disposal_of(const GraphicsControlBlock& control) {
    return control.DisposalMode == DISPOSE_BACKGROUND ? Disposal::clear
           : control.DisposalMode == DISPOSE_PREVIOUS ? Disposal::restore
                                                      : Disposal::keep;
}

bool overlap(const Rect& one, const Rect& other) {
    return one.x < other.x + other.width && other.x < one.x + one.width && one.y < other.y + other.height &&
           other.y < one.y + one.height;
}

class GifReader {
public:
    GifReader(ByteSpan bytes, ReadOptions options) : rest_{bytes}, options_{std::move(options)} {
        int error = 0;
        gif_.reset(DGifOpen(this, read_bytes, &error));
        if (!gif_) {
            fail(error);
        }
        checked_size(std::max(gif_->SWidth, 1), std::max(gif_->SHeight, 1), options_);
    }

    std::optional<AnimationFrame> next() {
        const bool is_first = !canvas_;
        if (!find_image()) {
            if (is_first) {
                throw_damaged("GIF", "it has no frame");
            }
            return std::nullopt;
        }
        if (!canvas_) {
            canvas_.emplace(checked_size(std::max(gif_->SWidth, area_.x + area_.width),
                                         std::max(gif_->SHeight, area_.y + area_.height), options_),
                            options_);
        }
        // Images without a delay are one frame's tiles while they lie side by side. Many animations have no
        // delays at all, though, and their frames are only the parts that change.
        std::int64_t uncovered = pixel_count(canvas_->size());
        while (true) {
            const Rect area = area_;
            const GraphicsControlBlock control = control_;
            paint(*canvas_);
            uncovered -= pixel_count({area.width, area.height});
            const bool is_tile = control.DelayTime == 0 && disposal_of(control) == Disposal::keep &&
                                 uncovered > 0 && (is_first || may_have_tiles_) && find_image() &&
                                 !overlap(area, area_);
            may_have_tiles_ = may_have_tiles_ || is_tile || control.DelayTime > 0;
            if (!is_tile) {
                return canvas_->frame(std::chrono::milliseconds{10 * control.DelayTime});
            }
        }
    }

private:
    struct Close {
        void operator()(GifFileType* gif) const { DGifCloseFile(gif, nullptr); }
    };

    static int read_bytes(GifFileType* gif, GifByteType* target, int wanted) {
        ByteSpan& rest = static_cast<GifReader*>(gif->UserData)->rest_;
        const auto count = std::min<std::size_t>(wanted, rest.size());
        std::copy_n(rest.begin(), count, target);
        rest = rest.subspan(count);
        return static_cast<int>(count);
    }

    [[noreturn]] void fail(int error) const {
        if (error == D_GIF_ERR_NOT_ENOUGH_MEM) {
            throw_out_of_memory();
        }
        const char* cause = rest_.empty() ? cut_short : GifErrorString(error);
        throw_damaged("GIF", cause != nullptr ? cause : "its data is wrong");
    }

    void check(int result) const {
        if (result == GIF_ERROR) {
            fail(gif_->Error);
        }
    }

    void read_extension(GraphicsControlBlock& control) {
        int code = 0;
        GifByteType* block = nullptr;
        check(DGifGetExtension(gif_.get(), &code, &block));
        if (code == GRAPHICS_EXT_FUNC_CODE && block != nullptr) {
            DGifExtensionToGCB(block[0], block + 1, &control);
        }
        while (block != nullptr) {
            check(DGifGetExtensionNext(gif_.get(), &block));
        }
    }

    /// Reads on to the pixels of the next image, unless they are next already. Returns false at the end.
    bool find_image() {
        GraphicsControlBlock control = no_control;
        // Many files lack the trailer, and lose nothing by it.
        while (!at_pixels_ && !ended_ && !rest_.empty()) {
            GifRecordType record = UNDEFINED_RECORD_TYPE;
            check(DGifGetRecordType(gif_.get(), &record));
            if (record == IMAGE_DESC_RECORD_TYPE) {
                read_description();
                control_ = control;
            } else if (record == EXTENSION_RECORD_TYPE) {
                read_extension(control);
            }
            ended_ = record == TERMINATE_RECORD_TYPE;
        }
        return at_pixels_;
    }

    void read_description() {
        check(DGifGetImageDesc(gif_.get()));
        // giflib would keep every frame's description and palette.
        GifFreeSavedImages(gif_.get());
        gif_->ImageCount = 0;
        const Size size = checked_size(gif_->Image.Width, gif_->Image.Height, options_);
        area_ = {gif_->Image.Left, gif_->Image.Top, size.width, size.height};
        at_pixels_ = true;
    }

    using Rgba = std::array<std::uint8_t, 4>;

    std::array<Rgba, 256> colours() const {
        const ColorMapObject* palette =
            gif_->Image.ColorMap != nullptr ? gif_->Image.ColorMap : gif_->SColorMap;
        if (palette == nullptr) {
            throw_damaged("GIF", "it has no palette");
        }
        std::array<Rgba, 256> result{};
        for (int index = 0; index < 256; ++index) {
            const GifColorType colour = index < palette->ColorCount ? palette->Colors[index] : GifColorType{};
            const std::uint8_t alpha = index == control_.TransparentColor ? 0 : 255;
            result[index] = {colour.Red, colour.Green, colour.Blue, alpha};
        }
        return result;
    }

    void paint(AnimationCanvas& canvas) {
        at_pixels_ = false;
        canvas.start_frame(area_, disposal_of(control_), Blending::over);
        const auto colour = colours();
        std::vector<GifPixelType> line(area_.width);
        std::vector<std::uint8_t> rgba(4 * line.size());
        const auto pass = [&](int first, int step) {
            for (int y = first; y < area_.height; y += step) {
                check(DGifGetLine(gif_.get(), line.data(), area_.width));
                for (std::size_t x = 0; x < line.size(); ++x) {
                    std::copy_n(colour[line[x]].begin(), 4, &rgba[4 * x]);
                }
                canvas.paint(y, rgba);
            }
        };
        if (!gif_->Image.Interlace) {
            return pass(0, 1);
        }
        pass(0, 8);
        pass(4, 8);
        pass(2, 4);
        pass(1, 2);
    }

    ByteSpan rest_;
    ReadOptions options_;
    std::unique_ptr<GifFileType, Close> gif_;
    std::optional<AnimationCanvas> canvas_;
    /// Those of the image that was found last.
    Rect area_;
    GraphicsControlBlock control_ = no_control;
    bool at_pixels_ = false;
    /// Whether the file has had a delay or a tile so far.
    bool may_have_tiles_ = false;
    bool ended_ = false;
};

}  // namespace

Animation read_gif(ByteSpan bytes, const ReadOptions& options) {
    return [reader = std::make_shared<GifReader>(bytes, options)] { return reader->next(); };
}

}  // namespace lcdfb::draw
