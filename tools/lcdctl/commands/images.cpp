#include <fmt/core.h>

#include <thread>

#include "commands/commands.hpp"
#include "files.hpp"
#include "patterns.hpp"
#include "values.hpp"

namespace lcdfb::lcdctl {
namespace {

using SteadyClock = std::chrono::steady_clock;

/// Shows frames at their times. Where the glass is slower than they are it skips some, but never the last.
class FramePacer {
public:
    explicit FramePacer(CommandContext& context)
        : context_{context}, guard_{context.guard_against_outages()} {}

    /// Without a duration, a frame is shown at once.
    void add(std::function<long long()> show, SteadyClock::duration duration) {
        using namespace std::chrono_literals;
        const auto now = SteadyClock::now();
        // After a stall, as of a pipe or a stopped process, carry on rather than race to catch up.
        if (!last_ || now > due_ + 1s) {
            due_ = now;
        }
        last_ = std::move(show);
        const bool late = duration > 0s && now >= due_ + duration && now < shown_at_ + 250ms;
        shown_ = false;
        if (!late) {
            std::this_thread::sleep_until(due_);
            shown_ = guard_.attempt([&] { frame_ = last_(); });
            shown_at_ = SteadyClock::now();
            context_.warn_if_covered();
        }
        due_ += duration;
    }

    bool has_frames() const { return static_cast<bool>(last_); }

    void finish() {
        if (!shown_) {
            guard_.attempt_for(last_frame_wait, [&] { frame_ = last_(); });
        }
        context_.report_frame(frame_);
    }

private:
    CommandContext& context_;
    client::OutageGuard guard_;
    std::function<long long()> last_;
    SteadyClock::time_point due_;
    SteadyClock::time_point shown_at_;
    bool shown_ = false;
    long long frame_ = 0;
};

SteadyClock::duration duration_at(const std::optional<double>& fps, SteadyClock::duration otherwise) {
    return fps ? std::chrono::round<SteadyClock::duration>(std::chrono::duration<double>{1 / *fps})
               : otherwise;
}

long long show_fitted(client::Display& display, const draw::DecodedImage& decoded,
                      const ImageOptions& options, pixel::Dither usual) {
    const client::Info shape = display.info();
    return show_image(display, shape, draw::fit_image(decoded, options.fitting, size_of(shape)),
                      {options.dither, usual});
}

/// Calls `use(bytes, options, read options)` on an image's file, and names the file in what goes wrong.
template <typename Use>
void with_image_file(CommandContext& context, InputFile& input, ImageOptions options, draw::Frames frames,
                     Use use) {
    const client::Info shape = context.display().info();
    client::require_graphic(shape);
    try {
        const auto bytes = read_image_file(input);
        if (shape.emissive) {
            options.fitting = draw::for_emissive_glass(options.fitting, bytes, size_of(shape), frames);
        }
        use(bytes, options, draw::read_options(options.fitting, size_of(shape)));
    } catch (const draw::ImageError& error) {
        throw draw::ImageError{input.name() + ": " + error.what()};
    } catch (const std::bad_alloc&) {
        throw draw::ImageError{input.name() + ": there is not enough memory for it; scale it down"};
    }
}

void play_animation(CommandContext& context, PlayOptions options, draw::ByteSpan bytes,
                    const draw::ReadOptions& reading) {
    using namespace std::chrono_literals;
    FramePacer pacer{context};
    for (int left = options.times; options.times == 0 || left-- > 0;) {
        const draw::Animation next = draw::read_animation(bytes, reading);
        while (std::optional<draw::AnimationFrame> frame = next()) {
            // The first frame decides, so that the size never changes.
            if (draw::FitOptions& fitting = options.image.fitting; !fitting.whole_factor) {
                fitting.whole_factor = draw::is_two_tone(frame->decoded, fitting);
            }
            // An ordered dither keeps what does not move still, where diffusion would make it crawl.
            pacer.add(
                [&, decoded = std::move(frame->decoded)] {
                    return show_fitted(context.display(), decoded, options.image, pixel::Dither::ordered);
                },
                duration_at(options.fps, std::max(frame->duration, 20ms)));
        }
    }
    pacer.finish();
}

void play_raw(CommandContext& context, InputFile& input, const PlayOptions& options) {
    client::Display& display = context.display();
    pixel::Layout layout = layout_of(display.info());
    layout.format = pixel::parse_format(options.format.value_or("")).value_or(layout.format);
    const std::string wanted = fmt::format("a {}x{} frame in {} has {} bytes", layout.width, layout.height,
                                           pixel::name(layout.format), layout.size());
    FramePacer pacer{context};
    std::vector<std::uint8_t> frame(layout.size());
    std::size_t count = 0;
    while ((count = input.read(frame)) == frame.size()) {
        pacer.add(
            [&, frame] {
                const client::Info shape = display.info();
                if (size_of(shape) != draw::Size{layout.width, layout.height}) {
                    throw std::runtime_error{"display " + shape.name +
                                             " has changed its size; play frames of the new size"};
                }
                return display.show(
                    shape, encode_for(shape, layout, frame, {options.image.dither, pixel::Dither::ordered}));
            },
            duration_at(options.fps, {}));
    }
    if (pacer.has_frames()) {
        pacer.finish();
    }
    if (count > 0 || !pacer.has_frames()) {
        throw std::runtime_error{
            fmt::format("{} ended {} bytes into a frame, but {}; check the size and --format", input.name(),
                        count, wanted)};
    }
}

}  // namespace

void run_image(CommandContext& context, const ImageOptions& options) {
    InputFile input{options.file};
    with_image_file(context, input, options, draw::Frames::still,
                    [&](draw::ByteSpan bytes, const ImageOptions& fitted, const draw::ReadOptions& reading) {
                        context.report_frame(show_fitted(context.display(), draw::read_image(bytes, reading),
                                                         fitted, pixel::Dither::floyd_steinberg));
                    });
}

void run_play(CommandContext& context, const PlayOptions& options) {
    InputFile input{options.image.file};
    if (options.format ? options.format != "gif"
                       : options.image.file == "-" && !starts_with_animation(input)) {
        if (options.times != 1 || options.image.fitting != draw::FitOptions{}) {
            throw UsageError{
                "raw frames are played once and as they are; of the options, only --format, --fps and "
                "--dither apply"};
        }
        return play_raw(context, input, options);
    }
    with_image_file(context, input, options.image, draw::Frames::all,
                    [&](draw::ByteSpan bytes, const ImageOptions& fitted, const draw::ReadOptions& reading) {
                        PlayOptions playing = options;
                        playing.image = fitted;
                        play_animation(context, playing, bytes, reading);
                    });
}

void run_clear(CommandContext& context) {
    context.report_frame(context.lazy_display().clear());
}

void run_pattern(CommandContext& context) {
    client::Display& display = context.display();
    const client::Info shape = display.info();
    context.report_frame(shape.graphic() ? show_image(display, shape, test_pattern(shape))
                                         : display.text(character_pattern(shape)));
}

}  // namespace lcdfb::lcdctl
