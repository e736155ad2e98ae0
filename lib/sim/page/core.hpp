#pragma once

#include <cstdint>
#include <random>
#include <string_view>
#include <vector>

#include "sim/page/datasheet.hpp"
#include "sim/page/module.hpp"
#include "sim/violation.hpp"

namespace lcdfb::sim::page {

/// The inside of a page chip: its registers, its RAM and its commands. It knows nothing of pins or
/// time.
class PageChipCore {
public:
    PageChipCore(const PageModule& module, std::uint32_t seed, ViolationReporter report);

    /// What the RES pin does.
    void reset();
    void command(std::uint8_t byte);
    void write(std::uint8_t byte);
    /// Gives the bus holder's byte and refills it, which is why the first read after an address is a dummy.
    std::uint8_t read();
    std::uint8_t status(bool resetting) const;

    void scramble_registers(std::mt19937& random);
    void scramble_ram(std::mt19937& random);
    void scramble_pending(std::mt19937& random);

    const PageRegisters& registers() const { return registers_; }
    PagePower power() const;
    const std::vector<std::vector<std::uint8_t>>& ram() const { return ram_; }
    /// The RAM bytes that were never written.
    int noise() const;
    std::uint64_t power_controls() const { return power_controls_; }
    bool wake_unfinished() const { return wake_unfinished_; }

    /// Whether the pixel on a SEG output and a COM output is dark while the display is on. COM `lines` is
    /// COMS.
    bool dark(int segment, int common, int lines) const;

private:
    void execute(std::uint8_t byte);
    /// Each returns whether it knows the opcode.
    bool common_command(std::uint8_t byte);
    bool own_command(std::uint8_t byte);
    bool nt7450b_command(std::uint8_t byte);
    bool nt750x_command(std::uint8_t byte);
    bool nt7501_command(std::uint8_t byte);
    bool nt7502_command(std::uint8_t byte);
    void second_byte(std::uint8_t first, std::uint8_t byte);
    void undefined(std::uint8_t byte);
    void reset_command();
    void set_column(int column);
    void check_v0();
    void check_no_pending();

    const PageDatasheet& datasheet_;
    RamLayout memory_;
    std::vector<std::uint8_t> extra_commands_;
    ViolationReporter report_;
    PageRegisters registers_;
    std::vector<std::vector<std::uint8_t>> ram_;
    std::vector<bool> written_;
    int saved_column_ = 0;
    std::uint8_t bus_holder_ = 0;
    std::uint64_t power_controls_ = 0;
    bool wake_unfinished_ = false;
};

}  // namespace lcdfb::sim::page
