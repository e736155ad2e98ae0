#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <utility>

#include "chip/scan/dpi_painter.hpp"
#include "chip/scan/engine.hpp"
#include "chip/scan/meter.hpp"
#include "chip/scan/timing.hpp"
#include "io/error.hpp"

namespace lcdfb::chip::scan {
namespace {

using namespace std::chrono_literals;

class DpiEngine final : public ScanEngine {
public:
    explicit DpiEngine(const EngineContext& context)
        : context_{context},
          clock_{context.environment.hardware.clock()},
          layout_{plan_dpi(context.spec)},
          painter_{context.waveform, layout_},
          picture_{context.waveform.blank_picture()} {
        if (!layout_.problem.empty()) {
            throw io::DeviceError{layout_.problem};
        }
    }

    std::string prepare() override {
        scanout_ = context_.environment.hardware.open_scanout(context_.spec.drm_card, layout_.mode);
        back_ = scanout_->back_buffer();
        best_hz_ = 0;
        return {};
    }

    void draw(const Frame& frame, bool invert) override {
        context_.waveform.encode(frame, invert, picture_);
        const std::int64_t pixels = painter_.paint(picture_, back_);
        drawn_fr_excess_ = io::Duration{pixels * 1'000'000 / layout_.mode.clock_khz};
    }

    bool play(bool offered) override {
        try {
            advance(offered);
        } catch (const io::DeviceError&) {
            context_.heartbeat.beat(clock_.now() - 1s);
            playing_ = false;
            throw;
        }
        context_.heartbeat.beat(edge_ + layout_.period());
        return offered;
    }

    int plays_in_a_cycle() const override { return 1; }
    io::Duration longest_wait() const override { return std::min<io::Duration>(layout_.period() / 2, 20ms); }

    void check_rate() const override {
        if (best_hz_ < context_.spec.min_frame_hz * 0.9) {
            throw io::DeviceError{
                fmt::format("the DPI output plays only {:.0f} Hz, below min_frame_hz = {}, so the glass "
                            "stays off; the kernel "
                            "has likely not taken the pixel clock of {} kHz, so change frame_hz",
                            best_hz_.load(), context_.spec.min_frame_hz, layout_.mode.clock_khz)};
        }
    }

    void stop() override {
        meter_.stop();
        const std::unique_ptr<io::Scanout> ending = std::move(scanout_);
        // In the blanking, no pulse is cut short.
        if (std::exchange(playing_, false)) {
            ending->wait_for_frame();
        }
    }

    Counters counters() const override { return meter_.read(); }

private:
    void advance(bool offered) {
        if (offered) {
            scanout_->flip();
            back_ = scanout_->back_buffer();
            fr_excess_ = drawn_fr_excess_;
        }
        if (!playing_) {
            // The output has only just started, somewhere in a frame.
            playing_ = true;
            scanout_->wait_for_frame();
            edge_ = clock_.now();
            return;
        }
        if (!offered) {
            scanout_->wait_for_frame();
        }
        const io::Time time = clock_.now();
        const io::Duration elapsed = time - std::exchange(edge_, time);
        const int frames = context_.waveform.cycle_frames();
        best_hz_ = std::max<float>(best_hz_, frames * rate_of(elapsed));
        // The hardware plays on where this thread misses an edge.
        const io::Duration period = layout_.period();
        const int cycles = std::max(1, static_cast<int>((elapsed + period / 4) / period));
        meter_.add({.frames = frames * cycles,
                    .time = elapsed,
                    .fr_excess = fr_excess_ * cycles,
                    .bytes = context_.waveform.frame_bytes() * frames * cycles,
                    .transfers = offered ? 1U : 0U});
    }

    EngineContext context_;
    io::Clock& clock_;
    DpiLayout layout_;
    DpiPainter painter_;
    EncodedPicture picture_;
    std::unique_ptr<io::Scanout> scanout_;
    io::Scanout::Buffer back_;
    io::Duration drawn_fr_excess_{};
    io::Duration fr_excess_{};
    bool playing_ = false;
    io::Time edge_{};
    std::atomic<float> best_hz_{0};
    ScanMeter meter_;
};

}  // namespace

std::unique_ptr<ScanEngine> open_dpi_engine(const EngineContext& context) {
    return std::make_unique<DpiEngine>(context);
}

}  // namespace lcdfb::chip::scan
