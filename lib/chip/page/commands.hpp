#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "chip/page/spec.hpp"

namespace lcdfb::chip::page {

/// The commands that all the chips with such a command spell alike, with 0 as their argument.
namespace opcode {
inline constexpr std::uint8_t column_low = 0x00;
inline constexpr std::uint8_t column_high = 0x10;
inline constexpr std::uint8_t resistor_ratio = 0x20;
inline constexpr std::uint8_t power_control = 0x28;
inline constexpr std::uint8_t electronic_control = 0x80;
inline constexpr std::uint8_t electronic_volume = 0x81;
inline constexpr std::uint8_t adc_select = 0xA0;
inline constexpr std::uint8_t lcd_bias = 0xA2;
inline constexpr std::uint8_t entire_display = 0xA4;
inline constexpr std::uint8_t reverse_display = 0xA6;
inline constexpr std::uint8_t select_duty = 0xA8;
inline constexpr std::uint8_t static_indicator = 0xAC;
inline constexpr std::uint8_t common_direction = 0xC0;
inline constexpr std::uint8_t read_modify_write = 0xE0;
inline constexpr std::uint8_t reset = 0xE2;
inline constexpr std::uint8_t nop = 0xE3;
inline constexpr std::uint8_t end = 0xEE;
inline constexpr std::uint8_t test_mode_reset = 0xF0;
}  // namespace opcode

namespace oled_opcode {
inline constexpr std::uint8_t addressing_mode = 0x20;
inline constexpr std::uint8_t stop_scroll = 0x2E;
inline constexpr std::uint8_t multiplex_ratio = 0xA8;
inline constexpr std::uint8_t display_offset = 0xD3;
inline constexpr std::uint8_t com_pins = 0xDA;
inline constexpr std::uint8_t lock = 0xFD;
}  // namespace oled_opcode

/// Arguments of those.
namespace oled_value {
inline constexpr std::uint8_t page_mode = 0x02;
inline constexpr std::uint8_t sequential = 0x02;
inline constexpr std::uint8_t alternating = 0x12;
inline constexpr std::uint8_t unlocked = 0x12;
}  // namespace oled_value

/// The bits of the status byte. The low nibble is always 0.
namespace status {
inline constexpr std::uint8_t busy = 0x80;
inline constexpr std::uint8_t adc_normal = 0x40;
inline constexpr std::uint8_t display_off = 0x20;
inline constexpr std::uint8_t resetting = 0x10;
}  // namespace status

/// The bytes of one transfer of commands. A command that the chip lacks adds nothing.
class Commands {
public:
    explicit Commands(const PageSpec& spec) : spec_{spec}, facts_{spec.facts()} {}

    std::span<const std::uint8_t> bytes() const { return {bytes_.data(), size_}; }

    /// Is the second byte for a chip that waits for one, and nothing for any other.
    Commands& nop();
    /// Leaves the modes that only noise enters: test mode and read-modify-write.
    Commands& leave_special_modes();
    Commands& reset();
    /// Everything that the datasheet wants before power control, in its order.
    Commands& lcd_drive(int contrast_step);
    /// Starts those of `circuits` that the module uses.
    Commands& power_control(int circuits);
    Commands& contrast(int step);
    Commands& adc_select(bool reversed);
    Commands& reverse_display(bool reversed);
    Commands& display(bool on);
    /// With the display off, `true` enters power save.
    Commands& entire_display(bool on);
    /// The indicator as it must be for `settings.power`: it is what tells standby from sleep.
    Commands& indicator(const Settings& settings);
    /// Leaves sleep or standby with the display as it was.
    Commands& leave_power_save(Indicator shown);
    Commands& start_line(int line);
    Commands& page(int number);
    Commands& column(int number);
    Commands& add(int byte);

private:
    Commands& add_if(bool has_it, int byte) { return has_it ? add(byte) : *this; }
    Commands& indicator_on(Indicator shown);

    const PageSpec& spec_;
    const PageFacts& facts_;
    std::array<std::uint8_t, 32> bytes_;
    std::size_t size_ = 0;
};

}  // namespace lcdfb::chip::page
