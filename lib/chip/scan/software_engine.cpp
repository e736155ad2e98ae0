#include <fmt/core.h>

#include <array>
#include <atomic>
#include <utility>

#include "chip/scan/dpi_layout.hpp"
#include "chip/scan/engine.hpp"
#include "chip/scan/frame_order.hpp"
#include "chip/scan/meter.hpp"
#include "chip/scan/realtime.hpp"
#include "chip/scan/scanner.hpp"
#include "io/error.hpp"
#include "io/gpiomem.hpp"

namespace lcdfb::chip::scan {
namespace {

// Periods are whole nanoseconds, so a rate is never met exactly.
constexpr double rounding = 0.999;
// The first frames run from cold caches.
constexpr double warm_up_allowance = 0.9;

class SoftwareEngine final : public ScanEngine {
public:
    explicit SoftwareEngine(const EngineContext& context)
        : context_{context},
          timing_{context.spec.timing()},
          clock_{open_scan_clock(context.environment)},
          chip_label_{scan_chip_label(context.environment)},
          pins_{claim_scan_lines(context.environment)},
          on_registers_{context.environment.wiring.access == io::GpioAccess::gpiomem},
          link_{on_registers_ ? open_register_link(context.environment, timing_)
                              : open_gpiod_link(*pins_, context.environment.hardware.clock(), timing_)},
          pictures_{context.waveform.blank_picture(), context.waveform.blank_picture()} {}

    std::string prepare() override {
        const ScanSpec& spec = context_.spec;
        RowTiming row_timing = measure_row_timing();
        // A rest line costs contrast and a whole core, so the registers are worth trying then too.
        if ((rate(row_timing) < spec.frame_hz * rounding || row_timing.rest.count() > 0) &&
            switch_to_registers()) {
            row_timing = measure_row_timing();
        }
        const double hz = rate(row_timing);
        if (hz < spec.min_frame_hz * rounding) {
            refuse(hz);
        }
        scanner_ =
            std::make_unique<Scanner>(context_.waveform, *link_, *clock_, row_timing, context_.heartbeat);
        order_ = std::make_unique<FrameOrder>(context_.waveform);
        best_hz_ = 0;
        transfers_ = link_->transfers();
        if (hz >= spec.frame_hz * rounding) {
            return {};
        }
        return fmt::format("{} holds only {:.0f} Hz here, not frame_hz = {}; {}", name(), hz, spec.frame_hz,
                           cures(hz, spec.frame_hz, "lower frame_hz"));
    }

    void offer(const Frame& frame, bool invert) override {
        context_.waveform.encode(frame, invert, pictures_[front_ ^ 1U]);
        harmless_changes_ = context_.waveform.harmless_changes(pictures_[front_], pictures_[front_ ^ 1U]);
        offered_ = true;
    }

    bool has_offer() const override { return offered_; }

    void play() override {
        const FrameOrder::Step step =
            order_->next(offered_ ? std::optional{harmless_changes_} : std::nullopt);
        if (step.takes_offer) {
            front_ ^= 1U;
        }
        const Scanner::FrameStatistics statistics = scanner_->scan(pictures_[front_], step.frame);
        best_hz_ = std::max<float>(best_hz_, rate_of(statistics.time));
        const std::uint64_t before = std::exchange(transfers_, link_->transfers());
        meter_.add({.time = statistics.time,
                    .fr_excess = statistics.fr_excess,
                    .late_rows = statistics.late_rows,
                    .bytes = context_.waveform.frame_bytes(),
                    .transfers = transfers_ - before});
        if (step.takes_offer) {
            offered_ = false;
        }
    }

    int plays_in_a_cycle() const override { return context_.waveform.cycle_frames(); }

    // Early in the boot, udev may not have given /dev/gpiomem its group yet.
    bool could_be_quicker() const override {
        if (on_registers_ || register_error_.empty()) {
            return false;
        }
        try {
            const io::RegisterLayout& layout = *io::register_layout(chip_label_);
            return context_.environment.hardware.map_registers(layout.device, layout.size) != nullptr;
        } catch (const io::DeviceError&) {
            return false;
        }
    }

    void check_rate() const override {
        if (best_hz_ < context_.spec.min_frame_hz * warm_up_allowance) {
            refuse(best_hz_);
        }
    }

    void stop() override {
        meter_.stop();
        link_->idle();
    }

    Counters counters() const override { return meter_.read(); }

private:
    const char* name() const { return on_registers_ ? "gpiomem" : "libgpiod"; }
    double rate(const RowTiming& row_timing) const {
        return rate_of(row_timing.frame(context_.waveform.lines()));
    }

    RowTiming measure_row_timing() {
        return plan_row_timing(measure_costs(context_.waveform, *link_, *clock_, required_idle_share()),
                               context_.waveform.lines(), context_.spec.frame_hz);
    }

    bool is_raspberry_pi() const { return io::register_layout(chip_label_) != nullptr; }

    bool switch_to_registers() {
        if (on_registers_ || context_.environment.wiring.access != io::GpioAccess::automatic ||
            !is_raspberry_pi()) {
            return false;
        }
        try {
            link_ = open_register_link(context_.environment, timing_);
            on_registers_ = true;
        } catch (const io::DeviceError& error) {
            register_error_ = error.what();
        }
        return on_registers_;
    }

    /// The engines and wirings that would reach `needed`, where this one reaches `hz`.
    std::string cures(double hz, int needed, std::string_view last_resort) const {
        std::string text;
        const bool pi = is_raspberry_pi();
        if (!on_registers_ && context_.waveform.limit_hz() > needed * 1.5) {
            text += !pi                       ? "use gpio_access = \"gpiomem\" on a Raspberry Pi, "
                    : register_error_.empty() ? "set gpio_access = \"gpiomem\", "
                                              : fmt::format("make gpiomem work ({}), ", register_error_);
        }
        if (context_.spec.xck_hz > 0 && context_.waveform.limit_hz() < needed * 1.5) {
            text += "raise xck_hz, ";
        }
        if (context_.spec.data_bits == 4 && hz * 1.8 >= needed) {
            text += "wire 8 data lines, ";
        }
        ScanSpec over_dpi = context_.spec;
        over_dpi.frame_hz = needed;
        if (plan_dpi(over_dpi).problem.empty()) {
            text += pi ? "wire the module for bus = \"dpi\", " : "use bus = \"dpi\" on a Raspberry Pi, ";
        }
        return fmt::format("{}{}{}", text, text.empty() ? "" : "or ", last_resort);
    }

    [[noreturn]] void refuse(double hz) const {
        const int least = context_.spec.min_frame_hz;
        throw io::DeviceError{
            fmt::format("{} holds only {:.0f} Hz here, below min_frame_hz = {}, so the glass stays off; {}",
                        name(), hz, least, cures(hz, least, "lower min_frame_hz and bear the flicker"))};
    }

    EngineContext context_;
    ScanTiming timing_;
    std::unique_ptr<ScanClock> clock_;
    std::string chip_label_;
    std::unique_ptr<io::Pins> pins_;
    bool on_registers_;
    std::unique_ptr<ScanLink> link_;
    std::string register_error_;
    std::array<EncodedPicture, 2> pictures_;
    std::size_t front_ = 0;
    std::uint32_t harmless_changes_ = 0;
    std::atomic<bool> offered_{false};
    std::unique_ptr<Scanner> scanner_;
    std::unique_ptr<FrameOrder> order_;
    std::uint64_t transfers_ = 0;
    std::atomic<float> best_hz_{0};
    ScanMeter meter_;
};

}  // namespace

std::unique_ptr<ScanEngine> open_software_engine(const EngineContext& context) {
    return std::make_unique<SoftwareEngine>(context);
}

}  // namespace lcdfb::chip::scan
