#include "sim/page/datasheet.hpp"

#include "sim/find_datasheet.hpp"
#include "sim/page/timing.hpp"

namespace lcdfb::sim::page {
namespace {

using namespace std::chrono_literals;
using Effect = VariantCommand::Effect;

constexpr std::array<io::Duration, 2> novatek_blinks{500ms, 1s};
constexpr std::array<io::Duration, 2> sitronix_blinks{1s, 500ms};
constexpr LowVoltage sitronix_low_voltage{.below_volts = 3.0, .bus = 2, .reset = 2};

/// A chip with the NT7502's RAM, duties and parallel buses. What a row leaves out is the NT7502's.
struct Nt7502Row {
    std::string_view chip;
    SerialLimits serial = timing::nt7502_serial;
    int i2c_addresses = 0;
    LowVoltage low_voltage;
    ResetLimits reset = timing::reset_times(1us, 1us);
    double highest_v0 = 11.5;
    Variant variant;
};

std::vector<Nt7502Row> nt7502_rows() {
    const VariantCommand f0_is_a_test{.first = 0xF0, .effect = Effect::test};
    return {
        {.chip = "nt7502",
         .variant = {.test_mode_exit = 0xF0, .blinks = novatek_blinks, .wakes_with_indicator = true}},
        // Its own commands are known only at second hand, so they are refused. These three take a byte.
        {.chip = "nt7534",
         .variant = {.commands = {{.first = 0x85, .effect = Effect::undefined, .takes_argument = true},
                                  {.first = 0xD3, .effect = Effect::undefined, .takes_argument = true},
                                  {.first = 0xE6, .effect = Effect::undefined, .takes_argument = true}},
                     .test_mode_exit = 0xF0,
                     .blinks = novatek_blinks,
                     .wakes_with_indicator = true}},
        {.chip = "sed1565",
         .variant = {.commands = {f0_is_a_test}, .test_mode_exit = 0xE3, .blinks = sitronix_blinks}},
        // Any version on 3.3 V, so it allows only what is safe on all of them. The exception is the
        // indicator, which users ask for only if their module has one.
        {.chip = "st7565",
         .low_voltage = {.below_volts = sitronix_low_voltage.below_volts,
                         .reset = sitronix_low_voltage.reset},
         .highest_v0 = 13.5,
         .variant = {.commands = {f0_is_a_test,
                                  {.first = 0xAC,
                                   .effect = Effect::ambiguous_indicator_off,
                                   .takes_argument = true,
                                   .arguments = {0}},
                                  {.first = 0xAD,
                                   .effect = Effect::indicator,
                                   .takes_argument = true,
                                   .arguments = {0, 1, 2, 3}}},
                     .test_mode_exit = 0xE3,
                     .blinks = sitronix_blinks,
                     .highest_gain = 6.5}},
        {.chip = "st7565r",
         .serial = timing::serial_with_cycle(50ns),
         .low_voltage = sitronix_low_voltage,
         .highest_v0 = 13.5,
         .variant = {.commands = {f0_is_a_test,
                                  {.first = 0xAC,
                                   .last = 0xAD,
                                   .effect = Effect::indicator,
                                   .takes_argument = true,
                                   .arguments = {0}},
                                  {.first = 0xF8,
                                   .effect = Effect::booster_ratio,
                                   .takes_argument = true,
                                   .arguments = {0, 1, 3}}},
                     .test_mode_exit = 0xE3,
                     .column_wraps = true,
                     .highest_gain = 6.5}},
        {.chip = "st7567",
         .serial = timing::serial_with_cycle(50ns),
         .i2c_addresses = 4,
         .low_voltage = sitronix_low_voltage,
         .highest_v0 = 14,
         .variant = {.commands = {{.first = 0xAC, .last = 0xAD, .effect = Effect::undefined},
                                  {.first = 0xF8,
                                   .effect = Effect::booster_ratio,
                                   .takes_argument = true,
                                   .arguments = {0, 1}},
                                  {.first = 0xF0, .last = 0xFD, .effect = Effect::undefined}},
                     .column_wraps = true,
                     .highest_gain = 6.5}},
        {.chip = "uc1701",
         .serial = timing::serial_with_cycle(30ns),
         .reset = timing::reset_times(3us, 6ms),
         .highest_v0 = 13.2,
         .variant =
             {.commands = {{.first = 0xAC},
                           {.first = 0xAD, .takes_argument = true},
                           {.first = 0xF0},
                           {.first = 0xF8, .takes_argument = true},
                           {.first = 0xFA, .effect = Effect::advanced_control, .takes_argument = true},
                           {.first = 0xFB, .last = 0xFF, .effect = Effect::test, .takes_argument = true}},
              .highest_gain = 6.5}},
    };
}

PageDatasheet like_nt7502(const Nt7502Row& row) {
    return {
        .chip = row.chip,
        .commands = CommandSet::nt7502,
        .memory =
            {.pages = 9, .columns = 132, .lines = 64, .segments = 132, .reversed_column = 131, .wraps = true},
        .duties = {33, 49, 55, 65},
        .serial = row.serial,
        .i8080 = timing::nt7502_8080,
        .m6800 = timing::nt7502_6800,
        .i2c_addresses = row.i2c_addresses,
        .low_voltage = row.low_voltage,
        .reset = row.reset,
        .power_circuits = true,
        .highest_v0 = row.highest_v0,
        .blanks_slaves = true,
        .variant = row.variant};
}

/// A RAM of 64 lines with a SEG output for each column.
constexpr RamLayout eight_pages(int columns) {
    return {.pages = 8,
            .columns = columns,
            .lines = 64,
            .segments = columns,
            .reversed_column = columns - 1,
            .wraps = true};
}

PageDatasheet like_ssd1306(std::string_view chip, const OledVariant& variant) {
    return {.chip = chip,
            .commands = CommandSet::oled,
            .memory = eight_pages(128),
            .serial = timing::ssd_serial,
            .i2c_addresses = 2,
            .reset = timing::reset_times(3us, 3us),
            .oled = variant};
}

std::vector<PageDatasheet> all_page_datasheets() {
    std::vector<PageDatasheet> table{
        {.chip = "nt7501",
         .commands = CommandSet::nt7501,
         .memory = {.pages = 9, .columns = 132, .lines = 64, .segments = 100, .reversed_column = 100},
         .duties = {33},
         .serial = timing::nt7501_serial,
         .i8080 = timing::nt7501_8080,
         .m6800 = timing::nt7501_6800,
         .reset = {.pulse = {"tW", 1us}, .recovery = {"tR", 1us}},
         .power_circuits = true,
         .blanks_slaves = true,
         .variant = {.test_mode_exit = 0xF0}},
        {.chip = "nt7450b",
         .commands = CommandSet::nt7450b,
         .memory =
             {.pages = 4, .columns = 80, .lines = 32, .segments = 61, .reversed_column = 79, .wraps = true},
         .duties = {16, 32},
         .i8080 = timing::nt7450b_8080,
         .m6800 = timing::nt7450b_6800,
         .low_voltage = {.below_volts = 4.5, .bus = 2},
         // Either edge of RES starts a reset.
         .reset = {.pulse = {"tR", 1us}, .recovery = {"tR", 1us}},
         .reset_selects_bus = true,
         .duty_command = true},
        like_ssd1306("ssd1306", {}),
        like_ssd1306("ssd1315", {.chip = ssd1315_chip, .supply_to_reset = 20ms}),
        like_ssd1306("ssd1309", {.chip = ssd1309_chip, .clock = 0x70, .vcomh = 0x34}),
        {.chip = "sh1106",
         .commands = CommandSet::oled,
         .memory = eight_pages(132),
         .serial = timing::sh1106_serial,
         .i2c_addresses = 2,
         .low_voltage = {.below_volts = 2.4, .bus = 2},
         .reset = timing::reset_times(10us, 2us),
         .oled = {.chip = sh1106_chip,
                  .contrast = 0x80,
                  .clock = 0x50,
                  .vcomh = 0x35,
                  .identity = 0x08,
                  .pump_to_display = 100ms}},
        {.chip = "ks0108",
         .commands = CommandSet::ks0108,
         .memory = eight_pages(64),
         .m6800 = timing::ks0108_6800,
         .reset = timing::reset_times(1us, 0us),
         .segments_only = true,
         .select_active_high = true,
         .busy_clocks = 3},
    };
    for (const Nt7502Row& row : nt7502_rows()) {
        table.push_back(like_nt7502(row));
    }
    return table;
}

void slow_down(std::initializer_list<TimingLimit*> limits, int factor) {
    for (TimingLimit* limit : limits) {
        limit->least *= factor;
    }
}

LowVoltage slowdown(const PageDatasheet& datasheet, double logic_volts) {
    return logic_volts < datasheet.low_voltage.below_volts ? datasheet.low_voltage : LowVoltage{};
}

}  // namespace

const PageDatasheet& page_datasheet(std::string_view chip) {
    static const std::vector<PageDatasheet> table = all_page_datasheets();
    return find_datasheet(table, chip);
}

bool PageDatasheet::has_bus(PageInterface bus) const {
    switch (bus) {
        case PageInterface::spi:
        case PageInterface::serial:
            return serial.has_value();
        case PageInterface::i8080:
            return i8080.has_value();
        case PageInterface::m6800:
            return m6800.has_value();
        case PageInterface::i2c:
            break;
    }
    return i2c_addresses != 0;
}

bool PageDatasheet::has_i2c_address(int address) const {
    constexpr int first = 0x3C;
    return first <= address && address < first + i2c_addresses;
}

SerialLimits PageDatasheet::serial_limits(double logic_volts) const {
    SerialLimits limits = serial.value_or(SerialLimits{});
    slow_down({&limits.cycle, &limits.clock_high, &limits.clock_low}, slowdown(*this, logic_volts).bus);
    return limits;
}

ResetLimits PageDatasheet::reset_limits(double logic_volts) const {
    ResetLimits limits = reset;
    slow_down({&limits.pulse, &limits.recovery}, slowdown(*this, logic_volts).reset);
    return limits;
}

ParallelLimits PageDatasheet::parallel_limits(PageInterface bus, double logic_volts) const {
    ParallelLimits limits = (bus == PageInterface::i8080 ? i8080 : m6800).value_or(ParallelLimits{});
    slow_down({&limits.cycle, &limits.address_setup, &limits.address_hold, &limits.write_pulse,
               &limits.read_pulse, &limits.write_rest, &limits.read_rest, &limits.data_setup,
               &limits.data_hold, &limits.access, &limits.output_disable},
              slowdown(*this, logic_volts).bus);
    return limits;
}

TimingLimit PageDatasheet::clock_pulse(double logic_volts) const {
    return {"tWLCL", 35us * slowdown(*this, logic_volts).bus};
}

}  // namespace lcdfb::sim::page
