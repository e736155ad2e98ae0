#include <fmt/core.h>

#include <bit>
#include <cmath>
#include <utility>

#include "chip/scan/meter.hpp"
#include "chip/scan/power.hpp"
#include "chip/scan/runner.hpp"
#include "chip/scan/spec.hpp"
#include "io/error.hpp"
#include "io/log.hpp"

namespace lcdfb::chip {
namespace scan {
namespace {

using namespace std::chrono_literals;
using GuardStatus = PowerSwitch::GuardStatus;

constexpr io::Duration check_period_on = 100ms;
constexpr io::Duration check_period_off = 1s;
// So that a machine that keeps stalling doesn't switch the supply many times a second.
constexpr io::Duration pause_after_fault = 250ms;
constexpr io::Duration wait_for_udev = 5s;
constexpr double worrying_fr_balance = 0.01;

class ScanDriver final : public Driver {
public:
    ScanDriver(const ScanSpec& spec, Environment environment)
        : spec_{spec},
          environment_{std::move(environment)},
          clock_{environment_.hardware.clock()},
          waveform_{spec},
          // First, since a crash may have left DISPOFF high.
          power_{open_switch()},
          engine_{(spec.bus == ScanBus::dpi ? open_dpi_engine : open_software_engine)(
              {spec, environment_, waveform_, heartbeat_})},
          runner_{environment_.simulated ? open_stepping_runner(*engine_, clock_)
                                         : open_thread_runner(*engine_, spec)} {}

    // To leave a glass that is still lit would destroy it, so this waits for as long as the process is let
    // live.
    ~ScanDriver() override {
        for (bool reported = false;; clock_.wait(check_period_on)) {
            try {
                power_down();
                return;
            } catch (const GlassStillLit& error) {
                if (!std::exchange(reported, true)) {
                    log(io::Priority::error, fmt::format("can't stop yet: {}", error.what()));
                }
            } catch (const std::exception&) {
                // The failure that led here has been reported. The switch tries its lines once more.
                power_.reset();
                return;
            }
        }
    }

    void start(const Settings& settings, const Frame& frame) override {
        power_down();
        settings_ = settings;
        frame_ = frame;
        if (settings_.power == Power::on) {
            power_up();
        }
    }

    void apply(const Settings& settings) override {
        const Settings old = std::exchange(settings_, settings);
        if (settings.power != Power::on) {
            power_down();
        } else if (old.power != Power::on) {
            power_up();
        } else if (settings.invert != old.invert) {
            redraw();
        }
    }

    void show(const Frame& frame) override {
        frame_ = frame;
        redraw();
    }

    // The chips keep nothing for longer than a frame.
    void heal_slice(int /*slice*/) override {
        if (scanning_) {
            runner_->refresh_model();
        }
    }

    Counters counters() const override {
        Counters counters = engine_->counters();
        if (counters.scan) {
            counters.scan->stalls = stalls_;
        }
        return counters;
    }

    std::optional<io::Duration> check_health() override {
        if (scanning_) {
            check_scan();
        }
        if (power_->status() != GuardStatus::ok) {
            power_down();
        }
        if (power_->status() == GuardStatus::guard_lost) {
            warn("the guard process died or hung, so the glass was switched off; starting a new one");
            power_ = open_switch();
            power_up_at_ = clock_.now() + pause_after_fault;
        }
        if (settings_.power == Power::on && !scanning_ && clock_.now() >= power_up_at_) {
            power_up();
        }
        if (environment_.simulated) {
            return std::nullopt;
        }
        return settings_.power == Power::on ? check_period_on : check_period_off;
    }

private:
    std::unique_ptr<PowerSwitch> open_switch() {
        if (environment_.simulated) {
            return std::make_unique<PowerLines>(environment_.hardware, environment_.wiring);
        }
        return open_guarded_switch(spec_, environment_, heartbeat_);
    }

    void check_scan() {
        runner_->check();
        engine_->check_pins();
        const io::Duration lit_for = clock_.now() - lit_at_;
        if (!spec_.module_makes_fr && lit_for > std::chrono::seconds{ScanMeter::balance_seconds}) {
            check_fr_balance();
        }
        if (lit_for > wait_for_udev && !std::exchange(looked_for_quicker_, true) &&
            engine_->could_be_quicker()) {
            log(io::Priority::notice, "gpiomem can be used now, so the scan starts again with it");
            power_down();
        }
    }

    void check_fr_balance() {
        const double balance = std::abs(engine_->counters().scan.value_or(ScanCounters{}).fr_balance);
        // It must come well down before it counts again.
        const bool unbalanced = balance > (unbalanced_ ? worrying_fr_balance / 2 : worrying_fr_balance);
        if (!std::exchange(unbalanced_, unbalanced) && unbalanced && std::has_single_bit(++imbalances_)) {
            warn(fmt::format(
                "the scan is held up so often that FR is {:.1f}% out of balance, which puts DC on the "
                "glass; install the drop-in nt7701-realtime.conf, give the scan an isolated cpu, or use DPI",
                100 * balance));
        }
    }

    void power_up() {
        if (power_->status() == GuardStatus::guard_lost) {
            return;  // check_health() comes next.
        }
        prepared_ = true;
        const std::vector<std::string> warnings = runner_->prepare(power_->scan_priority());

        power_->set_state(PowerState::powered);
        clock_.wait(spec_.vlcd_settle);
        engine_->offer(frame_, settings_.invert);
        scanning_ = true;
        runner_->start();
        engine_->check_rate();
        power_->set_state(PowerState::lit);
        lit_at_ = clock_.now();
        runner_->refresh_model();

        if (!std::exchange(warned_, true)) {
            for (const std::string& warning : warnings) {
                warn(warning);
            }
        }
    }

    void power_down() {
        if (scanning_) {
            power_->set_state(PowerState::powered);
            keep_scanning_a_lit_glass();
            runner_->stop();
            scanning_ = false;
        }
        if (power_->status() == GuardStatus::stalled) {
            count_stall();
        }
        if (std::exchange(prepared_, false)) {
            engine_->stop();
        }
        power_->set_state(PowerState::off);
    }

    void keep_scanning_a_lit_glass() {
        if (power_->status() != GuardStatus::still_lit) {
            return;
        }
        const std::string cause = power_->claim_error();
        try {
            runner_->check();
        } catch (const io::DeviceError& error) {
            throw io::DeviceError{fmt::format(
                "the scan has failed ({}) and the glass can't be switched off, so cut its power now: {}",
                error.what(), cause)};
        }
        throw GlassStillLit{
            fmt::format("the guard process is gone and the glass can't be switched off, so its scan goes on; "
                        "cut the module's "
                        "power before you stop the daemon, or free DISPOFF: {}",
                        cause)};
    }

    void redraw() {
        if (scanning_) {
            engine_->offer(frame_, settings_.invert);
            runner_->wait_until_shown();
        }
    }

    void count_stall() {
        power_up_at_ = clock_.now() + pause_after_fault;
        if (std::has_single_bit(++stalls_)) {
            warn(
                fmt::format("the scan stood still, so the guard switched the glass off (stall {}); it comes "
                            "back by itself",
                            stalls_));
        }
    }

    void log(io::Priority priority, std::string_view message) const {
        io::log(priority, fmt::format("display {}: {}", environment_.name, message));
    }
    void warn(std::string_view message) const { log(io::Priority::warning, message); }

    const ScanSpec& spec_;
    Environment environment_;
    io::Clock& clock_;
    Waveform waveform_;
    Heartbeat heartbeat_;
    std::unique_ptr<PowerSwitch> power_;
    std::unique_ptr<ScanEngine> engine_;
    std::unique_ptr<EngineRunner> runner_;
    Settings settings_{.power = Power::off};
    Frame frame_;
    bool prepared_ = false;
    bool scanning_ = false;
    bool warned_ = false;
    std::uint64_t stalls_ = 0;
    io::Time power_up_at_{};
    io::Time lit_at_{};
    bool looked_for_quicker_ = false;
    bool unbalanced_ = false;
    std::uint64_t imbalances_ = 0;
};

void refuse_shared_lines(const ScanSpec& spec, const io::Wiring& wiring) {
    for (const auto& [role, lines] : wiring.pins) {
        for (const io::Line& line : lines) {
            if (role != "backlight" && wiring.shared.contains(line)) {
                throw io::DeviceError{
                    fmt::format("pins.{} is another display's line too, but an {}'s scan can't take "
                                "turns; give it lines of its own",
                                role, spec.type->title)};
            }
        }
    }
}

}  // namespace
}  // namespace scan

std::unique_ptr<Driver> open_driver(const ScanSpec& spec, const Environment& environment) {
    scan::refuse_shared_lines(spec, environment.wiring);
    return std::make_unique<scan::ScanDriver>(spec, environment);
}

}  // namespace lcdfb::chip
