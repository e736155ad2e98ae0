#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <utility>

#include "chip/scan/dpi_evidence.hpp"
#include "chip/scan/dpi_painter.hpp"
#include "chip/scan/dpi_pins.hpp"
#include "chip/scan/engine.hpp"
#include "chip/scan/meter.hpp"
#include "chip/scan/timing.hpp"
#include "io/error.hpp"

namespace lcdfb::chip::scan {
namespace {

using namespace std::chrono_literals;

// A Pi 5's kernel waits 100 ms for a buffer to end, when it flips and when it stops.
constexpr io::Duration longest_rp1_buffer = 90ms;

class DpiEngine final : public ScanEngine {
public:
    explicit DpiEngine(const EngineContext& context)
        : context_{context},
          clock_{context.environment.hardware.clock()},
          layout_{plan_dpi(context.spec)},
          painter_{context.waveform, layout_},
          setup_{context.environment.hardware.find_dpi(context.spec.drm_card)},
          pins_{context.spec, context.environment.hardware} {
        refuse_if(layout_.problem);
        refuse_if(why_dpi_is_wrong(context.spec, setup_));
        pins_.check_routing();
        const DpiPins::Measurement measured = measure_signals();
        refuse_if(measured.saw_levels ? measured.problem : why_dpi_is_unproven(context.spec, setup_));
    }

    std::string prepare() override {
        pins_.check_routing();
        scanout_ = context_.environment.hardware.open_scanout(setup_.card, layout_.mode);
        pictures_.fill(context_.waveform.blank_picture());
        best_hz_ = 0;
        if (!outlasts_kernels_wait()) {
            return {};
        }
        return fmt::format(
            "a cycle of {} grey levels takes {} ms, but a Pi 5's kernel waits only 100 ms for one, and may "
            "log a "
            "warning for each picture; raise frame_hz to {:.0f}, or lower gray_levels",
            context_.spec.gray_levels, layout_.period() / 1ms,
            std::ceil(context_.waveform.cycle_frames() * rate_of(longest_rp1_buffer)));
    }

    void offer(const Frame& frame, bool invert) override {
        std::swap(pictures_.front(), pictures_.back());
        context_.waveform.encode(frame, invert, pictures_.back());
        const std::int64_t pixels = painter_.paint(pictures_.back(), scanout_->back_buffer());
        offered_fr_excess_ = io::Duration{pixels * 1'000'000 / layout_.mode.clock_khz};
        offered_ = true;
        scanout_->request_flip();
    }

    bool has_offer() const override { return offered_; }

    void play() override {
        try {
            advance();
        } catch (const io::DeviceError&) {
            context_.heartbeat.beat(clock_.now() - 1s);
            playing_ = false;
            throw;
        }
        context_.heartbeat.beat(edge_ + layout_.period());
    }

    int plays_in_a_cycle() const override { return 1; }
    void check_pins() override { pins_.check_routing(); }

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
        end_output(std::move(scanout_), std::exchange(playing_, false));
    }

    Counters counters() const override { return meter_.read(); }

private:
    static void refuse_if(const std::string& problem) {
        if (!problem.empty()) {
            throw io::DeviceError{problem};
        }
    }

    bool outlasts_kernels_wait() const {
        return setup_.on_rp1 && layout_.period() > longest_rp1_buffer * 1.001;
    }

    DpiPins::Measurement measure_signals() {
        if (!pins_.can_read_levels()) {
            return {};
        }
        auto scanout = context_.environment.hardware.open_scanout(setup_.card, layout_.mode);
        DpiPins::Measurement measured = pins_.measure(*scanout, layout_.mode);
        end_output(std::move(scanout), true);
        return measured;
    }

    void end_output(std::unique_ptr<io::Scanout> scanout, bool playing) {
        if (playing) {
            // In the blanking, no pulse is cut short.
            scanout->wait_for_frame();
            // An RP1 plays its buffer to the end by itself, if that is near.
            clock_.wait(outlasts_kernels_wait() ? layout_.period() - longest_rp1_buffer / 2 : 0ns);
        }
        scanout.reset();
    }

    void advance() {
        const bool flipped = scanout_->wait_for_frame();
        const io::Time before = std::exchange(edge_, clock_.now());
        // The output has only just started at first, somewhere in a frame.
        if (std::exchange(playing_, true)) {
            count(edge_ - before, flipped);
        }
        if (flipped && offered_) {
            fr_excess_ = offered_fr_excess_;
            offered_ = false;
        }
    }

    void count(io::Duration elapsed, bool flipped) {
        const int frames = context_.waveform.cycle_frames();
        best_hz_ = std::max<float>(best_hz_, frames * rate_of(elapsed));
        // The hardware plays on where this thread misses an edge.
        const io::Duration period = layout_.period();
        const int cycles = std::max(1, static_cast<int>((elapsed + period / 4) / period));
        meter_.add({.frames = frames * cycles,
                    .time = elapsed,
                    .fr_excess = fr_excess_ * cycles,
                    .bytes = context_.waveform.frame_bytes() * frames * cycles,
                    .transfers = flipped ? 1U : 0U});
    }

    EngineContext context_;
    io::Clock& clock_;
    DpiLayout layout_;
    DpiPainter painter_;
    /// What the two buffers hold, the one that was last offered at the back.
    std::array<EncodedPicture, 2> pictures_;
    io::DpiSetup setup_;
    DpiPins pins_;
    std::unique_ptr<io::Scanout> scanout_;
    std::atomic<bool> offered_{false};
    io::Duration offered_fr_excess_{};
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
