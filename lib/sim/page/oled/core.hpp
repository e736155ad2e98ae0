#pragma once

#include "sim/page/core.hpp"
#include "sim/page/oled/table.hpp"

namespace lcdfb::sim::page::oled {

/// The inside of an SSD1306, SSD1309, SSD1315 or SH1106. The SSD chips mirror as they write, so their RAM is
/// kept by SEG output.
class OledCore final : public PageChipCore {
public:
    OledCore(const PageModule& module, ViolationReporter report);

    void reset() override;
    void command(std::uint8_t byte) override;
    void write(std::uint8_t byte) override;
    std::uint8_t read() override;
    std::uint8_t status(bool resetting) const override;

    void scramble_registers(std::mt19937& random) override;
    void scramble_pending(std::mt19937& random) override;
    void excuse_lost_state() override { addressing_lost_ = power_state_lost_ = true; }
    bool power_state_lost() const override { return power_state_lost_; }

    bool supplies_glass() const override { return is(ssd1309_chip) || registers_.oled.pump_on; }
    Ram ram() const override;
    bool dark(int segment, int common, int lines) const override;

private:
    using Addressing = OledRegisters::Addressing;

    /// How far a scroll has moved the picture. The model has no frames, so it stays there.
    static constexpr int scrolled_columns = 5;

    /// A command whose bytes are still arriving.
    struct Unfinished {
        const Command* command = nullptr;
        std::vector<std::uint8_t> bytes;
        /// The host did not begin it, so any byte may become an argument.
        bool scrambled = false;
    };

    bool is(OledChip chip) const { return datasheet_.oled.chip == chip; }
    bool has(const Command& command) const { return (command.chips & datasheet_.oled.chip) != 0; }
    bool mirrors_writes() const { return registers_.adc_reversed && !is(sh1106_chip); }

    // commands.cpp
    const Command* decode(std::uint8_t opcode);
    void finish(const Unfinished& whole);
    void check(const Command& command, std::span<const std::uint8_t> bytes);
    void check_addressing(Operation operation, std::uint8_t opcode);
    void set_address(Operation operation, std::span<const std::uint8_t> bytes);
    /// `value` is the last byte: the argument, or else the opcode.
    void set_picture(Operation operation, std::uint8_t value);
    void set_drive(Operation operation, std::uint8_t value);
    void set_scrolling(bool scrolling);

    // core.cpp
    void next_address();
    /// Whether the pixel was written with the other one of A0h and A1h, on an SH1106.
    bool remapped(int line, int column) const;
    void rotate_ram(int columns);
    /// The step of the scan in which a COM output of the glass is driven.
    int scan_step(int common) const;
    void scramble_ssd_registers(std::mt19937& random);

    Unfinished unfinished_;
    /// Where the column returns to: in page mode after the last one, and on an SH1106 with End.
    int start_column_ = 0;
    /// The host can't know the addressing mode, or that a scroll runs.
    bool addressing_lost_ = false;
    bool scroll_scrambled_ = false;
    bool power_state_lost_ = false;
    /// For each byte of an SH1106's RAM, whether it was written under A1h.
    std::vector<bool> written_reversed_;
};

}  // namespace lcdfb::sim::page::oled
