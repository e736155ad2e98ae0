// The table of chips. The figures of each datasheet come first, and the rows are in chip_types().
#include "chip/table.hpp"

#include <algorithm>
#include <stdexcept>

namespace lcdfb::chip {
namespace {

using namespace std::chrono_literals;
using character::CharacterFacts;
using page::Duty;
using page::PageFacts;
using page::ParallelTimings;
using scan::ScanFacts;

constexpr Duty nt7502_duties[] = {{33, 32, {6, 5}}, {49, 48, {8, 6}}, {55, 54, {8, 6}}, {65, 64, {9, 7}}};
constexpr Duty nt7501_duties[] = {{33, 32, {6, 5}}};
constexpr Duty nt7450b_duties[] = {{16, 16, {0, 0}}, {32, 32, {0, 0}}};

// clang-format off
constexpr bus::SerialTiming nt7502_serial{
    .cycle = 250ns, .clock_high = 100ns, .clock_low = 100ns, .address_setup = 150ns, .address_hold = 150ns,
    .data_setup = 100ns, .data_hold = 100ns, .select_setup = 150ns, .select_hold = 150ns};
constexpr bus::ParallelTiming nt7502_parallel{
    .cycle = 300ns, .strobe = 90ns, .recovery = 120ns, .data_setup = 40ns, .data_hold = 15ns,
    .read_strobe = 120ns, .access = 140ns, .output_disable = 100ns};

constexpr bus::SerialTiming nt7501_serial{
    .cycle = 450ns, .clock_high = 180ns, .clock_low = 135ns, .address_setup = 90ns, .address_hold = 360ns,
    .data_setup = 90ns, .data_hold = 90ns, .select_setup = 55ns, .select_hold = 180ns};
constexpr bus::ParallelTiming nt7501_8080{
    .cycle = 400ns, .strobe = 55ns, .recovery = 180ns, .data_setup = 35ns, .data_hold = 13ns,
    .read_strobe = 125ns, .access = 125ns, .output_disable = 90ns};
// The table gives E 180 ns high and 55 ns low, the reverse of the 8080 strobe. Both get the longer time.
constexpr bus::ParallelTiming nt7501_6800{
    .cycle = 400ns, .strobe = 180ns, .recovery = 180ns, .data_setup = 35ns, .data_hold = 13ns,
    .read_strobe = 130ns, .access = 125ns, .output_disable = 90ns};

constexpr bus::ParallelTiming nt7450b_8080{
    .cycle = 2000ns, .strobe = 400ns, .address_setup = 40ns, .address_hold = 20ns, .data_setup = 160ns,
    .data_hold = 20ns, .read_strobe = 400ns, .access = 180ns, .output_disable = 120ns};
constexpr bus::ParallelTiming nt7450b_6800{
    .cycle = 2000ns, .strobe = 160ns, .address_setup = 40ns, .address_hold = 20ns, .data_setup = 160ns,
    .data_hold = 20ns, .read_strobe = 200ns, .access = 180ns, .output_disable = 120ns};
constexpr bus::ParallelTiming nt7450b_8080_at_5_volts{
    .cycle = 1000ns, .strobe = 200ns, .address_setup = 20ns, .address_hold = 10ns, .data_setup = 80ns,
    .data_hold = 10ns, .read_strobe = 200ns, .access = 90ns, .output_disable = 60ns};
constexpr bus::ParallelTiming nt7450b_6800_at_5_volts{
    .cycle = 1000ns, .strobe = 80ns, .address_setup = 20ns, .address_hold = 10ns, .data_setup = 80ns,
    .data_hold = 10ns, .read_strobe = 100ns, .access = 90ns, .output_disable = 60ns};
// clang-format on

// The gains are the ST7565's. The NT7502's own 7 V example confirms ratio 2.
constexpr page::Regulator nt7502_regulator{.gains = {3.0, 3.5, 4.0, 4.5, 5.0, 5.5, 6.0, 6.4},
                                           .absolute_maximum_v0 = 11.5};

// The datasheets ask for 1 us each; many modules have a capacitor on RES.
constexpr io::Duration usual_reset_pulse = 1ms;
constexpr io::Duration usual_reset_time = 100us;

constexpr PageFacts nt7502{
    .segments = 132,
    .most_segments = 132,
    .ram_columns = 132,
    .ram_lines = 64,
    .icon_row = true,
    .duties = nt7502_duties,
    .set_page = 0xB0,
    .set_start_line = 0x40,
    .column_bytes = 2,
    .start_line_wraps = true,
    .contrast = PageFacts::ContrastCommand::two_bytes,
    .contrast_steps = 64,
    .indicator = PageFacts::StaticIndicator::with_modes,
    .power_circuits = true,
    .regulator = nt7502_regulator,
    .reverse_display = true,
    .common_direction = true,
    .test_mode_reset = true,
    .nop = true,
    .reset_pulse = usual_reset_pulse,
    .reset_time = usual_reset_time,
    .serial = nt7502_serial,
    .parallel = {nt7502_parallel, nt7502_parallel},
    .highest_logic_volts = 3.5,
};

constexpr PageFacts nt7501{
    .segments = 100,
    .most_segments = 100,
    .ram_columns = 132,
    .ram_lines = 64,
    .icon_row = true,
    .duties = nt7501_duties,
    .set_page = 0xB0,
    .set_start_line = 0x40,
    .column_bytes = 2,
    .start_line_wraps = false,  // The datasheet doesn't say.
    .contrast = PageFacts::ContrastCommand::one_byte,
    .contrast_steps = 32,
    .indicator = PageFacts::StaticIndicator::on_off,
    .power_circuits = true,
    .reverse_display = true,
    .common_direction = true,
    .test_mode_reset = true,
    .reset_pulse = usual_reset_pulse,
    .reset_time = usual_reset_time,
    .serial = nt7501_serial,
    .parallel = {nt7501_8080, nt7501_6800},
    .highest_logic_volts = 3.5,
};

constexpr PageFacts nt7450b{
    .segments = 61,
    .most_segments = 80,
    .ram_columns = 80,
    .ram_lines = 32,
    .duties = nt7450b_duties,
    .set_page = 0xB8,
    .set_start_line = 0xC0,
    .column_bytes = 1,
    .start_line_wraps = true,
    .select_duty = true,
    .reset_selects_bus = true,
    // While RES is at its other level, the chip may drive the data lines.
    .reset_pulse = 5us,
    .reset_time = usual_reset_time,
    .clock_input = true,
    .parallel = {nt7450b_8080, nt7450b_6800},
    .parallel_at_5_volts = ParallelTimings{nt7450b_8080_at_5_volts, nt7450b_6800_at_5_volts},
};

// The datasheet gives no time for the chip to let go of the data lines; a pulse's width is ample.
constexpr bus::ParallelTiming nt7070b_at_5_volts{.cycle = 500ns,
                                                 .strobe = 220ns,
                                                 .recovery = 220ns,
                                                 .address_setup = 40ns,
                                                 .address_hold = 10ns,
                                                 .data_setup = 60ns,
                                                 .data_hold = 10ns,
                                                 .read_strobe = 240ns,
                                                 .access = 240ns,
                                                 .output_disable = 220ns};
constexpr bus::ParallelTiming nt7070b_at_3_volts{.cycle = 1000ns,
                                                 .strobe = 400ns,
                                                 .recovery = 400ns,
                                                 .address_setup = 60ns,
                                                 .address_hold = 20ns,
                                                 .data_setup = 140ns,
                                                 .data_hold = 10ns,
                                                 .read_strobe = 480ns,
                                                 .access = 480ns,
                                                 .output_disable = 400ns};

constexpr CharacterFacts nt7070b{
    // The datasheet asks for 30 ms after power-on and the HD44780's for 40. It also outlasts any instruction
    // of an earlier program.
    .power_on_time = 45ms,
    .home_time = 1530us,
    .instruction_time = 39us,
    .data_time = 43us,
    .timing_at_3_volts = nt7070b_at_3_volts,
    .timing_at_5_volts = nt7070b_at_5_volts,
};

constexpr ScanFacts nt7701{
    .timing_at_3_volts = {.clock_period = 125ns, .clock_pulse = 51ns, .data_setup = 30ns, .latch_step = 51ns},
    .timing_at_5_volts = {.clock_period = 71ns, .clock_pulse = 23ns, .data_setup = 10ns, .latch_step = 50ns},
};

}  // namespace

std::span<const ChipType> chip_types() {
    static const ChipType table[] = {
        {.name = "nt7502",
         .title = "NT7502",
         .aliases = {"st7565", "sed1565"},
         .buses = {"spi", "serial", "8080", "6800"},
         .usual_module = {.bus = "spi", .width = 128, .height = 64},
         .data_pins = "D",
         .facts = nt7502},
        {.name = "nt7501",
         .title = "NT7501",
         .aliases = {"sed1530"},
         .buses = {"spi", "serial", "8080", "6800"},
         .usual_module = {.bus = "spi", .width = 100, .height = 32},
         .data_pins = "D",
         .facts = nt7501},
        {.name = "nt7450b",
         .title = "NT7450B",
         .aliases = {"sed1520"},
         .buses = {"8080", "6800"},
         .usual_module = {.bus = "6800", .width = 122, .height = 32, .chips = 2},
         .data_pins = "D",
         .facts = nt7450b},
        {.name = "nt7070b",
         .title = "NT7070B",
         .aliases = {"hd44780"},
         .buses = {"parallel", "pcf8574"},
         .usual_module = {.bus = "parallel", .width = 16, .height = 2},
         .data_pins = "DB",
         .facts = nt7070b},
        {.name = "nt7701",
         .title = "NT7701",
         .buses = {"parallel", "dpi"},
         .usual_module = {.bus = "parallel", .width = 160, .height = 160},
         .data_pins = "D",
         .facts = nt7701},
    };
    return table;
}

std::string_view ChipType::family() const {
    return std::visit([](const auto& of_family) { return of_family.family; }, facts);
}

const ChipType& chip_type(std::string_view name) {
    for (const ChipType& type : chip_types()) {
        if (type.name == name || std::ranges::find(type.aliases, name) != type.aliases.end()) {
            return type;
        }
    }
    throw std::invalid_argument{"the table of chips has no " + std::string{name}};
}

const ChipType& demo_chip_type() {
    return chip_types().front();
}

std::vector<std::string> chip_names() {
    std::vector<std::string> names;
    for (const ChipType& type : chip_types()) {
        names.emplace_back(type.name);
    }
    for (const ChipType& type : chip_types()) {
        names.insert(names.end(), type.aliases.begin(), type.aliases.end());
    }
    return names;
}

}  // namespace lcdfb::chip
