#include <fmt/core.h>

#include "io/error.hpp"
#include "sim/host/state.hpp"

namespace lcdfb::sim {
namespace {

using namespace std::chrono_literals;

// The kernel moves chip select in software, apart from the transfer: this long before the message, and this
// long before its first clock.
constexpr io::Duration select_gap = 500ns;
// So many bytes at each end of a message always go as edges.
constexpr std::size_t edged_bytes = 2;

class SimulatedSpiDevice final : public io::SpiDevice {
public:
    SimulatedSpiDevice(HostState& host, const io::SpiSettings& settings)
        : host_{host},
          circuit_{host.circuit},
          settings_{settings},
          wires_{host.spi_wires(settings.path)},
          // An SPI controller divides its clock down to the speed or less.
          period_{(io::Duration{1s}.count() + settings.hz - 1) / settings.hz},
          idle_high_{(settings.mode & 2) != 0},
          late_phase_{(settings.mode & 1) != 0} {}

    void write(std::span<const std::uint8_t> bytes) override {
        const HostState::Lock lock{host_.mutex};
        host_.call(settings_.path);
        if (bytes.empty()) {
            return;
        }
        ++host_.traffic.spi_messages;
        host_.traffic.spi_bytes += bytes.size();

        circuit_.host_drive(wires_.clock, idle_high_);
        circuit_.run(select_gap);
        circuit_.host_drive(wires_.select, false);
        circuit_.run(select_gap);
        shift_message(bytes);
        circuit_.run(period_ / 2 + settings_.select_hold);
        circuit_.host_drive(wires_.select, true);
    }

private:
    void shift_message(std::span<const std::uint8_t> bytes) {
        const bool samples_on_rise = idle_high_ == late_phase_;
        if (bytes.size() <= 2 * edged_bytes || !samples_on_rise || !circuit_.takes_spi_bytes(wires_)) {
            shift(bytes);
            return;
        }
        const auto middle = bytes.subspan(edged_bytes, bytes.size() - 2 * edged_bytes);
        shift(bytes.first(edged_bytes));
        circuit_.send_spi_bytes(wires_, middle, period_ * 8 * static_cast<std::int64_t>(middle.size()));
        shift(bytes.last(edged_bytes));
    }

    void shift(std::span<const std::uint8_t> bytes) {
        for (const std::uint8_t byte : bytes) {
            for (int bit = 7; bit >= 0; --bit) {
                shift_bit(((byte >> bit) & 1) != 0);
            }
        }
    }

    void shift_bit(bool high) {
        if (!late_phase_) {
            circuit_.host_drive(wires_.data, high);
        }
        circuit_.run(period_ / 2);
        circuit_.host_drive(wires_.clock, !idle_high_);
        if (late_phase_) {
            circuit_.host_drive(wires_.data, high);
        }
        circuit_.run(period_ - period_ / 2);
        circuit_.host_drive(wires_.clock, idle_high_);
    }

    HostState& host_;
    Circuit& circuit_;
    io::SpiSettings settings_;
    SpiWires wires_;
    io::Duration period_;
    bool idle_high_;
    bool late_phase_;
};

}  // namespace

std::unique_ptr<io::SpiDevice> open_spi(HostState& host, const io::SpiSettings& settings) {
    host.open(settings.path);
    if (settings.hz == 0 || settings.mode < 0 || settings.mode > 3) {
        throw io::DeviceError{
            fmt::format("{} can't run at {} Hz in mode {}; give a speed and a mode from 0 to 3",
                        settings.path, settings.hz, settings.mode)};
    }
    return std::make_unique<SimulatedSpiDevice>(host, settings);
}

}  // namespace lcdfb::sim
