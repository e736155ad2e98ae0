#include <gif_lib.h>

#include <algorithm>
#include <array>

#include "draw/plugins/images/codecs.hpp"

namespace lcdfb::draw {
namespace {

constexpr GraphicsControlBlock no_control{.DisposalMode = DISPOSAL_UNSPECIFIED,
                                          .TransparentColor = NO_TRANSPARENT_COLOR};

std::chrono::milliseconds duration_of(const GraphicsControlBlock& control) {
    // Browsers give a frame without a real delay a tenth of a second, and files are made for that.
    return std::chrono::milliseconds{control.DelayTime < 2 ? 100 : 10 * control.DelayTime};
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
        GraphicsControlBlock control = no_control;
        // Many files lack the trailer, and lose nothing by it.
        while (!ended_ && !rest_.empty()) {
            GifRecordType record = UNDEFINED_RECORD_TYPE;
            check(DGifGetRecordType(gif_.get(), &record));
            if (record == IMAGE_DESC_RECORD_TYPE) {
                return read_frame(control);
            }
            if (record == EXTENSION_RECORD_TYPE) {
                read_extension(control);
            }
            ended_ = record == TERMINATE_RECORD_TYPE;
        }
        if (canvas_.pixels.empty()) {
            throw_damaged("GIF", "it has no frame");
        }
        return std::nullopt;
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

    AnimationFrame read_frame(const GraphicsControlBlock& control) {
        check(DGifGetImageDesc(gif_.get()));
        // giflib would keep every frame's description and palette.
        GifFreeSavedImages(gif_.get());
        gif_->ImageCount = 0;
        const GifImageDesc& area = gif_->Image;
        const Size size = checked_size(area.Width, area.Height, options_);
        if (canvas_.pixels.empty()) {
            canvas_ = Image{checked_size(std::max(gif_->SWidth, area.Left + area.Width),
                                         std::max(gif_->SHeight, area.Top + area.Height), options_),
                            options_.background};
        }
        AnimationFrame frame{unreduced(canvas_), duration_of(control)};
        paint(frame.decoded.image, control.TransparentColor);
        if (control.DisposalMode != DISPOSE_PREVIOUS) {
            canvas_ = frame.decoded.image;
        }
        if (control.DisposalMode == DISPOSE_BACKGROUND) {
            canvas_.fill(area.Left, area.Top, size, options_.background);
        }
        return frame;
    }

    std::array<std::uint8_t, 256> shades() const {
        const ColorMapObject* palette =
            gif_->Image.ColorMap != nullptr ? gif_->Image.ColorMap : gif_->SColorMap;
        if (palette == nullptr) {
            throw_damaged("GIF", "it has no palette");
        }
        std::array<std::uint8_t, 256> result{};
        for (int index = 0; index < std::min(palette->ColorCount, 256); ++index) {
            const GifColorType& colour = palette->Colors[index];
            result[index] = luminance(colour.Red, colour.Green, colour.Blue);
        }
        return result;
    }

    void paint(Image& image, int transparent) {
        const GifImageDesc& area = gif_->Image;
        const auto shade = shades();
        std::vector<GifPixelType> line(area.Width);
        const auto pass = [&](int first, int step) {
            for (int y = first; y < area.Height; y += step) {
                check(DGifGetLine(gif_.get(), line.data(), area.Width));
                for (int x = 0; x < area.Width && image.contains(area.Left + x, area.Top + y); ++x) {
                    if (line[x] != transparent) {
                        image.row(area.Top + y)[area.Left + x] = shade[line[x]];
                    }
                }
            }
        };
        if (!area.Interlace) {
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
    /// What the next frame is painted over.
    Image canvas_;
    bool ended_ = false;
};

}  // namespace

Animation read_gif(ByteSpan bytes, const ReadOptions& options) {
    return [reader = std::make_shared<GifReader>(bytes, options)] { return reader->next(); };
}

}  // namespace lcdfb::draw
