#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <random>
#include <span>
#include <vector>

#include "sim/page/datasheet.hpp"
#include "sim/page/module.hpp"
#include "sim/violation.hpp"

namespace lcdfb::sim::page {

/// The inside of a page chip: its registers and its RAM. A subclass has the commands. It knows nothing of
/// pins or time.
class PageChipCore {
public:
    using Ram = std::vector<std::vector<std::uint8_t>>;

    PageChipCore(const PageChipCore&) = delete;
    PageChipCore& operator=(const PageChipCore&) = delete;
    virtual ~PageChipCore() = default;

    /// Fills the RAM with noise, and resets the registers.
    void power_on(std::uint32_t seed);
    /// What the RES pin does.
    virtual void reset() = 0;
    virtual void command(std::uint8_t byte) = 0;
    virtual void write(std::uint8_t byte) = 0;
    /// Gives the bus holder's byte and refills it, which is why the first read after an address is a dummy.
    virtual std::uint8_t read() = 0;
    virtual std::uint8_t status(bool resetting) const = 0;

    virtual void scramble_registers(std::mt19937& random) = 0;
    void scramble_ram(std::mt19937& random);
    virtual void scramble_pending(std::mt19937& /*random*/) {}
    /// The registers were lost without the host's knowledge, so it is not to blame for relying on them.
    virtual void excuse_lost_state() {}

    const PageRegisters& registers() const { return registers_; }
    virtual PagePower power() const { return registers_.display_on ? PagePower::awake : PagePower::sleep; }
    /// Whether the glass has its voltages without an outside supply.
    virtual bool supplies_glass() const { return true; }
    virtual Ram ram() const { return ram_; }
    /// The RAM bytes that were never written.
    int noise() const;
    /// How many commands have set the power circuits or the pump.
    std::uint64_t power_controls() const { return power_controls_; }
    /// The host can't know whether an OLED's display and pump are on.
    virtual bool power_state_lost() const { return false; }
    virtual bool wake_unfinished() const { return false; }

    /// Whether the pixel on a SEG output and a COM output is dark, or on an OLED lit, while the display is
    /// on. COM `lines` is COMS.
    virtual bool dark(int segment, int common, int lines) const = 0;

protected:
    static constexpr int icon_page = 8;

    /// `module` outlives the core.
    PageChipCore(const PageModule& module, ViolationReporter report);

    static int below(int limit, std::mt19937& random);
    static bool coin(std::mt19937& random) { return below(2, random) != 0; }

    /// Writes to a column of the present page. Reports a column that the RAM lacks, and returns false then.
    bool store(int column, std::uint8_t byte);
    bool ram_bit(int line, int column) const { return ((ram_[line / 8][column] >> (line % 8)) & 1) != 0; }
    /// Returns false, and reports it, in the read-modify-write mode.
    bool set_column(int column);
    void check_no_pending();
    /// Whether the module's extra commands have these bytes in a row.
    bool is_extra(std::span<const std::uint8_t> bytes) const;
    bool is_extra(std::uint8_t byte) const { return is_extra({&byte, 1}); }
    void report_undefined(std::uint8_t byte);
    /// Reports an opcode with its arguments, unless they are among the extra commands.
    void refuse_arguments(std::span<const std::uint8_t> command);

    const PageModule& module_;
    const PageDatasheet& datasheet_;
    RamLayout memory_;
    ViolationReporter report_;
    PageRegisters registers_;
    Ram ram_;
    std::uint8_t bus_holder_ = 0;
    std::uint64_t power_controls_ = 0;

private:
    std::vector<bool> written_;
};

/// Each makes a core that still needs power_on().
std::unique_ptr<PageChipCore> make_lcd_core(const PageModule& module, ViolationReporter report);
std::unique_ptr<PageChipCore> make_oled_core(const PageModule& module, ViolationReporter report);
std::unique_ptr<PageChipCore> make_ks0108_core(const PageModule& module, ViolationReporter report);

}  // namespace lcdfb::sim::page
