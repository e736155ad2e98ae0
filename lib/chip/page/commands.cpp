#include "chip/page/commands.hpp"

#include <algorithm>

namespace lcdfb::chip::page {
namespace {

using ContrastCommand = PageFacts::ContrastCommand;
using StaticIndicator = PageFacts::StaticIndicator;

struct OpcodeRange {
    bool present;
    int first;
    int count;
};

bool is_in(std::initializer_list<OpcodeRange> ranges, int byte) {
    return std::ranges::any_of(ranges, [byte](const OpcodeRange& range) {
        return range.present && byte >= range.first && byte < range.first + range.count;
    });
}

int bit(bool value) {
    return value ? 1 : 0;
}

}  // namespace

bool changes_driver_state(const PageFacts& facts, std::uint8_t byte) {
    return is_in({{facts.regulator.has_value(), opcode::resistor_ratio, 8},
                  {facts.power_circuits, opcode::power_control, 8},
                  {true, facts.set_start_line, facts.ram_lines},
                  {facts.contrast == ContrastCommand::one_byte, opcode::electronic_control, 32},
                  {facts.contrast == ContrastCommand::two_bytes, opcode::electronic_volume, 1},
                  {true, opcode::adc_select, 2},
                  {facts.power_circuits, opcode::lcd_bias, 2},
                  {true, opcode::entire_display, 2},
                  {facts.reverse_display, opcode::reverse_display, 2},
                  {facts.select_duty, opcode::select_duty, 2},
                  {facts.indicator != StaticIndicator::none, opcode::static_indicator, 2},
                  {true, opcode::display, 2},
                  {facts.common_direction, opcode::common_direction, 16},
                  {true, opcode::read_modify_write, 1},
                  {true, opcode::reset, 1}},
                 byte);
}

bool takes_argument(const PageFacts& facts, std::uint8_t byte) {
    return is_in({{facts.contrast == ContrastCommand::two_bytes, opcode::electronic_volume, 1},
                  {facts.indicator == StaticIndicator::with_modes, opcode::static_indicator | 1, 1}},
                 byte);
}

bool is_command(const PageFacts& facts, std::uint8_t byte) {
    const int column_opcodes =
        facts.column_bytes == 1 ? facts.ram_columns : opcode::column_high + facts.ram_columns / 16 + 1;
    return changes_driver_state(facts, byte) || is_in({{true, opcode::column_low, column_opcodes},
                                                       {true, facts.set_page, facts.pages()},
                                                       {facts.nop, opcode::nop, 1},
                                                       {true, opcode::end, 1},
                                                       {facts.test_mode_reset, opcode::test_mode_reset, 1}},
                                                      byte);
}

Commands& Commands::add(int byte) {
    bytes_.at(size_++) = static_cast<std::uint8_t>(byte);
    return *this;
}

Commands& Commands::nop() {
    // Taken for a contrast it is step 35, which is within the limit for V0 at every resistor ratio.
    return add_if(facts_.nop, opcode::nop);
}

Commands& Commands::leave_special_modes() {
    // The datasheets allow End only as one of a pair.
    return add_if(facts_.test_mode_reset, opcode::test_mode_reset)
        .add(opcode::read_modify_write)
        .add(opcode::end);
}

Commands& Commands::reset() {
    return add(opcode::reset);
}

Commands& Commands::lcd_drive(int contrast_step) {
    // Mirroring is done in software, since the NT7501's reversed ADC is documented in two ways.
    return add_if(facts_.power_circuits, opcode::lcd_bias | bit(spec_.second_bias))
        .adc_select(false)
        .add_if(facts_.common_direction, opcode::common_direction)
        .add_if(facts_.select_duty, opcode::select_duty | bit(spec_.duty.rows == 32))
        .add_if(facts_.regulator.has_value(), opcode::resistor_ratio | spec_.resistor_ratio)
        .contrast(contrast_step);
}

Commands& Commands::power_control() {
    return add_if(facts_.power_circuits, opcode::power_control | static_cast<int>(spec_.power_control));
}

Commands& Commands::contrast(int step) {
    if (!spec_.contrast) {
        return *this;
    }
    const int safe = std::clamp(step, 0, spec_.contrast->max);
    return facts_.contrast == ContrastCommand::two_bytes ? add(opcode::electronic_volume).add(safe)
                                                         : add(opcode::electronic_control | safe);
}

Commands& Commands::adc_select(bool reversed) {
    return add(opcode::adc_select | bit(reversed));
}

Commands& Commands::reverse_display(bool reversed) {
    return add_if(facts_.reverse_display, opcode::reverse_display | bit(reversed));
}

Commands& Commands::display(bool on) {
    return add(opcode::display | bit(on));
}

Commands& Commands::entire_display(bool on) {
    return add(opcode::entire_display | bit(on));
}

Commands& Commands::indicator_on(Indicator shown) {
    return add(opcode::static_indicator | 1)
        .add_if(facts_.indicator == StaticIndicator::with_modes, static_cast<int>(shown));
}

Commands& Commands::indicator(const Settings& settings) {
    if (facts_.indicator == StaticIndicator::none) {
        return *this;
    }
    const bool on = settings.power == Power::standby ||
                    (settings.power != Power::save && settings.indicator != Indicator::off);
    return on ? indicator_on(settings.indicator) : add(opcode::static_indicator);
}

Commands& Commands::leave_power_save(Indicator shown) {
    entire_display(false);
    if (facts_.indicator == StaticIndicator::with_modes && shown == Indicator::off) {
        // Only Static Indicator ON ends an NT7502's sleep. With its register at OFF, nothing shows.
        indicator_on(Indicator::off);
    }
    return indicator({.indicator = shown});
}

Commands& Commands::start_line(int line) {
    return add(facts_.set_start_line | line);
}

Commands& Commands::page(int number) {
    return add(facts_.set_page | number);
}

Commands& Commands::column(int number) {
    // The datasheets want the two nibbles in succession, so one never goes alone.
    return facts_.column_bytes == 1
               ? add(number)
               : add(opcode::column_high | number >> 4).add(opcode::column_low | (number & 0x0F));
}

}  // namespace lcdfb::chip::page
