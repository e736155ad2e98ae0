#include <webp/decode.h>
#include <webp/demux.h>

#include "draw/formats/row_collector.hpp"
#include "draw/plugins/images/animation_canvas.hpp"
#include "draw/plugins/images/codecs.hpp"
#include "draw/plugins/images/exif.hpp"

namespace lcdfb::draw {
namespace {

void check_webp(VP8StatusCode status) {
    if (status == VP8_STATUS_OUT_OF_MEMORY) {
        throw_out_of_memory();
    }
    if (status != VP8_STATUS_OK) {
        throw_damaged("WebP", status == VP8_STATUS_NOT_ENOUGH_DATA ? cut_short : "its data is wrong");
    }
}

/// One frame, which is all of a still picture.
class WebpFrame {
public:
    WebpFrame(const WebPDemuxer* file, int number) {
        if (WebPDemuxGetFrame(file, number, &place_) == 0 || WebPInitDecoderConfig(&config_) == 0) {
            throw_damaged("WebP", "it has no frame");
        }
        check_webp(WebPGetFeatures(place_.fragment.bytes, place_.fragment.size, &config_.input));
    }
    WebpFrame(const WebpFrame&) = delete;
    WebpFrame& operator=(const WebpFrame&) = delete;
    ~WebpFrame() {
        WebPFreeDecBuffer(&config_.output);
        WebPDemuxReleaseIterator(&place_);
    }

    const WebPIterator& place() const { return place_; }
    Size size() const { return {config_.input.width, config_.input.height}; }

    /// libwebp keeps all of a lossless picture, and all of an alpha channel, even when it scales them down.
    std::int64_t memory_for(Size output) const {
        constexpr int lossless = 2;
        const int kept = config_.input.format == lossless ? 4 : place_.has_alpha != 0 ? 5 : 0;
        return kept * pixel_count(size()) + 4 * pixel_count(output);
    }

    void decode(Size output) {
        config_.options.use_scaling = output != size() ? 1 : 0;
        config_.options.scaled_width = output.width;
        config_.options.scaled_height = output.height;
        config_.output.colorspace = MODE_RGBA;
        check_webp(WebPDecode(place_.fragment.bytes, place_.fragment.size, &config_));
    }

    ByteSpan row(int y) const {
        const WebPRGBABuffer& buffer = config_.output.u.RGBA;
        return {buffer.rgba + std::ptrdiff_t{y} * buffer.stride,
                4 * static_cast<std::size_t>(config_.output.width)};
    }

private:
    WebPIterator place_{};
    WebPDecoderConfig config_{};
};

class WebpReader {
public:
    WebpReader(ByteSpan bytes, ReadOptions options) : options_{std::move(options)} {
        // The size is checked first, so that it is named even if all after it is missing.
        if (int width = 0, height = 0; WebPGetInfo(bytes.data(), bytes.size(), &width, &height) != 0) {
            checked_size(width, height, options_);
        }
        const WebPData data{bytes.data(), bytes.size()};
        WebPDemuxState state = WEBP_DEMUX_PARSE_ERROR;
        file_.reset(WebPDemuxPartial(&data, &state));
        if (!file_ || state != WEBP_DEMUX_DONE) {
            throw_damaged("WebP", state == WEBP_DEMUX_PARSE_ERROR ? "its data is wrong" : cut_short);
        }
        size_ = checked_size(feature(WEBP_FF_CANVAS_WIDTH), feature(WEBP_FF_CANVAS_HEIGHT), options_);
        if (WebPChunkIterator exif{}; WebPDemuxGetChunk(file_.get(), "EXIF", 1, &exif) != 0) {
            orientation_ = exif_orientation({exif.chunk.bytes, exif.chunk.size}).value_or(orientation_);
            WebPDemuxReleaseChunkIterator(&exif);
        }
    }

    std::optional<AnimationFrame> next() {
        if (frames_ > 0 && frames_ >= feature(WEBP_FF_FRAME_COUNT)) {
            return std::nullopt;
        }
        WebpFrame frame{file_.get(), static_cast<int>(++frames_)};
        return (feature(WEBP_FF_FORMAT_FLAGS) & ANIMATION_FLAG) != 0 ? paint(frame)
                                                                     : AnimationFrame{still(frame)};
    }

private:
    std::uint32_t feature(WebPFormatFeature which) const { return WebPDemuxGetI(file_.get(), which); }

    DecodedImage still(WebpFrame& frame) const {
        const Size size = working_size(size_, orientation_, options_);
        check_memory(frame.memory_for(size) + 2 * pixel_count(size), options_);
        frame.decode(size);
        Image image{size};
        for (int y = 0; y < size.height; ++y) {
            shades_of(frame.row(y), options_.background, image.row(y));
        }
        return {oriented(std::move(image), orientation_), oriented(size_, orientation_)};
    }

    AnimationFrame paint(WebpFrame& frame) {
        if (!canvas_) {
            // Any later frame may fill the canvas, and be of the kind that takes most.
            canvas_.emplace(size_, options_, orientation_, 9 * pixel_count(size_));
        }
        const WebPIterator& place = frame.place();
        const Size size = frame.size();
        frame.decode(size);
        canvas_->start_frame({place.x_offset, place.y_offset, size.width, size.height},
                             place.dispose_method == WEBP_MUX_DISPOSE_NONE ? Disposal::keep : Disposal::clear,
                             place.blend_method == WEBP_MUX_BLEND ? Blending::over : Blending::replace);
        for (int y = 0; y < size.height; ++y) {
            canvas_->paint(y, frame.row(y));
        }
        return canvas_->frame(std::chrono::milliseconds{place.duration});
    }

    ReadOptions options_;
    std::unique_ptr<WebPDemuxer, void (*)(WebPDemuxer*)> file_{nullptr, WebPDemuxDelete};
    Size size_;
    Orientation orientation_ = Orientation::upright;
    std::optional<AnimationCanvas> canvas_;
    std::uint32_t frames_ = 0;
};

}  // namespace

Animation read_webp(ByteSpan bytes, const ReadOptions& options) {
    return [reader = std::make_shared<WebpReader>(bytes, options)] { return reader->next(); };
}

}  // namespace lcdfb::draw
