#include "chip/page/command_table.hpp"

#include <algorithm>

#include "chip/page/commands.hpp"

namespace lcdfb::chip::page {
namespace {

constexpr bool drivers_own = true;

// The commands that follow from the chip's other facts, and then its further ones.
std::vector<CommandRange> list_commands(const PageFacts& facts) {
    using Contrast = PageFacts::ContrastCommand;
    using Indicator = PageFacts::StaticIndicator;
    const int column_opcodes =
        facts.column_bytes == 1 ? facts.ram_columns : opcode::column_high + (facts.ram_columns + 15) / 16;
    const bool is_lcd = facts.commands == CommandSet::lcd;
    const bool has_modes = facts.commands != CommandSet::ks0108;
    const std::pair<bool, CommandRange> candidates[] = {
        {true, {facts.set_column, column_opcodes}},
        {true, {facts.set_page, facts.pages()}},
        {true, {facts.set_start_line, facts.ram_lines, 0, drivers_own}},
        {true, {facts.set_display, 2, 0, drivers_own}},
        {facts.regulator.has_value(), {opcode::resistor_ratio, 8, 0, drivers_own}},
        {facts.power_circuits, {opcode::power_control, 8, 0, drivers_own}},
        {facts.power_circuits, {opcode::lcd_bias, 2, 0, drivers_own}},
        {facts.contrast == Contrast::one_byte, {opcode::electronic_control, 32, 0, drivers_own}},
        {facts.contrast == Contrast::two_bytes, {opcode::electronic_volume, 1, 1, drivers_own}},
        {has_modes, {opcode::adc_select, 2, 0, drivers_own}},
        {has_modes, {opcode::entire_display, 2, 0, drivers_own}},
        {facts.reverse_display, {opcode::reverse_display, 2, 0, drivers_own}},
        {facts.select_duty, {opcode::select_duty, 2, 0, drivers_own}},
        {facts.indicator == Indicator::with_modes, {opcode::static_indicator | 1, 1, 1, drivers_own}},
        {facts.indicator != Indicator::none, {opcode::static_indicator, 2, 0, drivers_own}},
        {facts.common_direction, {opcode::common_direction, 16, 0, drivers_own}},
        {facts.read_modify_write, {opcode::read_modify_write, 1, 0, drivers_own}},
        {facts.read_modify_write, {opcode::end}},
        {is_lcd, {opcode::reset, 1, 0, drivers_own}},
        {facts.nop, {opcode::nop}},
        {facts.test_mode_exit == PageFacts::TestModeExit::command, {opcode::test_mode_reset}}};
    std::vector<CommandRange> commands;
    for (const auto& [present, range] : candidates) {
        if (present) {
            commands.push_back(range);
        }
    }
    commands.insert(commands.end(), facts.more_commands.begin(), facts.more_commands.end());
    return commands;
}

std::optional<CommandRange> find_command(const PageFacts& facts, std::uint8_t byte) {
    for (const CommandRange& range : list_commands(facts)) {
        if (range.contains(byte)) {
            return range;
        }
    }
    return std::nullopt;
}

}  // namespace

bool is_command(const PageFacts& facts, std::uint8_t byte) {
    return find_command(facts, byte).has_value();
}

int count_arguments(const PageFacts& facts, std::uint8_t command) {
    return find_command(facts, command).value_or(CommandRange{}).arguments;
}

std::vector<std::span<const std::uint8_t>> split_commands(const PageFacts& facts,
                                                          std::span<const std::uint8_t> bytes) {
    std::vector<std::span<const std::uint8_t>> commands;
    while (!bytes.empty()) {
        commands.push_back(
            bytes.first(std::min<std::size_t>(1 + count_arguments(facts, bytes.front()), bytes.size())));
        bytes = bytes.subspan(commands.back().size());
    }
    return commands;
}

std::optional<std::uint8_t> find_drivers_register(const PageFacts& facts,
                                                  std::span<const std::uint8_t> bytes) {
    for (const auto command : split_commands(facts, bytes)) {
        if (find_command(facts, command.front()).value_or(CommandRange{}).is_drivers) {
            return command.front();
        }
    }
    return std::nullopt;
}

std::vector<std::uint8_t> usual_registers(const PageSpec& spec) {
    const PageFacts& facts = spec.facts();
    const auto own = split_commands(facts, spec.init_commands);
    std::vector<std::uint8_t> bytes;
    for (const auto usual : split_commands(facts, facts.usual_registers)) {
        const CommandRange range = find_command(facts, usual.front()).value_or(CommandRange{});
        if (std::ranges::none_of(own, [&](auto command) { return range.contains(command.front()); })) {
            bytes.insert(bytes.end(), usual.begin(), usual.end());
        }
    }
    return bytes;
}

}  // namespace lcdfb::chip::page
