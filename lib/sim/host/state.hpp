#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <utility>

#include "sim/board.hpp"
#include "sim/circuit.hpp"

// The host's side of a Board: the devices that a driver opens.
namespace lcdfb::sim {

/// What the devices of one board share. Whoever touches it holds `mutex`.
struct HostState {
    using Lock = std::lock_guard<std::recursive_mutex>;

    struct PendingFault {
        DeviceFault fault = DeviceFault::none;
        std::uint64_t calls_left = 0;
    };

    explicit HostState(BoardOptions board_options);

    Wire wire(const io::Line& line);
    SpiWires spi_wires(const std::string& path);

    bool is_rp1() const { return options.label == "pinctrl-rp1"; }
    /// A pin that has been claimed as a GPIO output does not go back to DPI when it is released.
    bool carries_dpi(unsigned gpio) const;

    /// Throws where the device is missing.
    void open(const std::string& device) const;
    /// Counts a call, and throws where the device has a fault by now.
    void call(std::string_view device);

    std::recursive_mutex mutex;
    BoardOptions options;
    Circuit circuit;
    Traffic traffic;
    std::map<std::string, Wire> named_wires;
    std::map<Wire, std::string> holders;
    std::map<std::string, PendingFault, std::less<>> failures;
    std::map<std::pair<std::string, int>, I2cTarget*> i2c_targets;
    std::map<std::pair<std::string, unsigned>, DimmerState> dimmers;
};

/// The RP1's queue of stores, or the BCM's direct path.
class RegisterBlock;

std::shared_ptr<RegisterBlock> make_register_block(HostState& host);
/// Lets every queued store land.
void flush(RegisterBlock& block);
/// What the host has written to a wire, the stores that are still queued included.
bool coming_level(const RegisterBlock& block, Wire wire);
/// Queues the kernel's store for one line, where the line is an RP1's. Returns whether it is.
bool post_kernel_store(RegisterBlock& block, Wire wire, bool high);

std::unique_ptr<io::GpioChip> open_gpio(HostState& host, RegisterBlock& registers, const std::string& which);
std::unique_ptr<io::SpiDevice> open_spi(HostState& host, const io::SpiSettings& settings);
std::unique_ptr<io::I2cDevice> open_i2c(HostState& host, const std::string& path, int address);
std::unique_ptr<io::Dimmer> open_dimmer(HostState& host, const io::DimmerSettings& settings);
std::unique_ptr<io::Registers> map_registers(HostState& host, RegisterBlock& block, const std::string& path,
                                             std::size_t size);
io::DpiSetup find_dpi(HostState& host, const std::string& card);
std::unique_ptr<io::Scanout> open_scanout(HostState& host, const std::string& card,
                                          const io::VideoMode& mode);

}  // namespace lcdfb::sim
