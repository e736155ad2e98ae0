#include "sim/page/datasheet.hpp"

#include "sim/find_datasheet.hpp"

namespace lcdfb::sim::page {
namespace {

using namespace std::chrono_literals;

constexpr SerialLimits nt7502_serial{
    .cycle = {"tSCYC", 250ns},
    .clock_high = {"tSHW", 100ns},
    .clock_low = {"tSLW", 100ns},
    .address_setup = {"tSAS", 150ns},
    .address_hold = {"tSAH", 150ns},
    .data_setup = {"tSDS", 100ns},
    .data_hold = {"tSDH", 100ns},
    .select_setup = {"tCSS", 150ns},
    .select_hold = {"tCSH", 150ns},
};

constexpr SerialLimits nt7501_serial{
    .cycle = {"tSCYC", 450ns},
    .clock_high = {"tSHW", 180ns},
    .clock_low = {"tSLW", 135ns},
    .address_setup = {"tSAS", 90ns},
    .address_hold = {"tSAH", 360ns},
    .data_setup = {"tSDS", 90ns},
    .data_hold = {"tSDH", 90ns},
    .select_setup = {"tCSS", 55ns},
    .select_hold = {"tCSH", 180ns},
};

constexpr ParallelLimits nt7502_8080{
    .cycle = {"tCYC8", 300ns},
    .address_setup = {"tAS8", 0ns},
    .address_hold = {"tAH8", 0ns},
    .write_pulse = {"tCCLW", 90ns},
    .read_pulse = {"tCCLR", 120ns},
    .write_rest = {"tCCHW", 120ns},
    .read_rest = {"tCCHR", 60ns},
    .data_setup = {"tDS8", 40ns},
    .data_hold = {"tDH8", 15ns},
    .access = {"tACC8", 140ns},
    .output_disable = {"tCH8", 100ns},
};

constexpr ParallelLimits nt7502_6800{
    .cycle = {"tCYC6", 300ns},
    .address_setup = {"tAS6", 0ns},
    .address_hold = {"tAH6", 0ns},
    .write_pulse = {"tEWHW", 90ns},
    .read_pulse = {"tEWHR", 120ns},
    .write_rest = {"tEWLW", 120ns},
    .read_rest = {"tEWLR", 60ns},
    .data_setup = {"tDS6", 40ns},
    .data_hold = {"tDH6", 15ns},
    .access = {"tACC6", 140ns},
    .output_disable = {"tOH6", 100ns},
};

constexpr ParallelLimits nt7501_8080{
    .cycle = {"tCYC8", 400ns},
    .address_setup = {"tAS8", 0ns},
    .address_hold = {"tAH8", 0ns},
    .write_pulse = {"tCCLW", 55ns},
    .read_pulse = {"tCCLR", 125ns},
    .write_rest = {"tCCHW", 180ns},
    .read_rest = {"tCCHR", 130ns},
    .data_setup = {"tDS8", 35ns},
    .data_hold = {"tDH8", 13ns},
    .access = {"tACC8", 125ns},
    .output_disable = {"tCH8", 90ns},
};

constexpr ParallelLimits nt7501_6800{
    .cycle = {"tCYC6", 400ns},
    .address_setup = {"tAS6", 0ns},
    .address_hold = {"tAH6", 0ns},
    .write_pulse = {"tEWHW", 180ns},
    .read_pulse = {"tEWHR", 125ns},
    .write_rest = {"tEWLW", 55ns},
    .read_rest = {"tEWLR", 125ns},
    .data_setup = {"tDS6", 35ns},
    .data_hold = {"tDH6", 13ns},
    .access = {"tACC6", 125ns},
    .output_disable = {"tOH6", 90ns},
};

// The NT7450B's tables are for 5 V. Below 4.5 V every figure is twice as long.
constexpr ParallelLimits nt7450b_8080{
    .cycle = {"tCYC8", 1000ns},
    .address_setup = {"tAW8", 20ns},
    .address_hold = {"tAH8", 10ns},
    .write_pulse = {"tCC", 200ns},
    .read_pulse = {"tCC", 200ns},
    .data_setup = {"tDS8", 80ns},
    .data_hold = {"tDH8", 10ns},
    .access = {"tACC8", 90ns},
    .output_disable = {"tOH8", 60ns},
    .select_is_address = true,
};

constexpr ParallelLimits nt7450b_6800{
    .cycle = {"tCYC6", 1000ns},
    .address_setup = {"tAW6", 20ns},
    .address_hold = {"tAH6", 10ns},
    .write_pulse = {"tEW", 80ns},
    .read_pulse = {"tEW", 100ns},
    .data_setup = {"tDS6", 80ns},
    .data_hold = {"tDH6", 10ns},
    .access = {"tACC6", 90ns},
    .output_disable = {"tOH6", 60ns},
    .select_is_address = true,
};

int slowdown(const PageDatasheet& datasheet, double logic_volts) {
    return logic_volts < 4.5 ? datasheet.low_voltage_slowdown : 1;
}

}  // namespace

const PageDatasheet& page_datasheet(std::string_view chip) {
    static const PageDatasheet table[] = {
        {.chip = "nt7502",
         .commands = CommandSet::nt7502,
         .memory = {.pages = 9,
                    .columns = 132,
                    .lines = 64,
                    .segments = 132,
                    .reversed_column = 131,
                    .wraps = true},
         .duties = {33, 49, 55, 65},
         .serial = nt7502_serial,
         .i8080 = nt7502_8080,
         .m6800 = nt7502_6800,
         .reset = {.pulse = {"tRW", 1us}, .recovery = {"tR", 1us}},
         .power_circuits = true,
         .highest_v0 = 11.5,
         .blanks_slaves = true},
        {.chip = "nt7501",
         .commands = CommandSet::nt7501,
         .memory = {.pages = 9, .columns = 132, .lines = 64, .segments = 100, .reversed_column = 100},
         .duties = {33},
         .serial = nt7501_serial,
         .i8080 = nt7501_8080,
         .m6800 = nt7501_6800,
         .reset = {.pulse = {"tW", 1us}, .recovery = {"tR", 1us}},
         .power_circuits = true,
         .blanks_slaves = true},
        {.chip = "nt7450b",
         .commands = CommandSet::nt7450b,
         .memory =
             {.pages = 4, .columns = 80, .lines = 32, .segments = 61, .reversed_column = 79, .wraps = true},
         .duties = {16, 32},
         .i8080 = nt7450b_8080,
         .m6800 = nt7450b_6800,
         .low_voltage_slowdown = 2,
         // Either edge of RES starts a reset.
         .reset = {.pulse = {"tR", 1us}, .recovery = {"tR", 1us}},
         .reset_selects_bus = true,
         .duty_command = true},
    };
    return find_datasheet(table, chip);
}

ParallelLimits PageDatasheet::parallel_limits(PageInterface bus, double logic_volts) const {
    ParallelLimits limits = bus == PageInterface::i8080 ? i8080 : m6800;
    for (TimingLimit* limit :
         {&limits.cycle, &limits.address_setup, &limits.address_hold, &limits.write_pulse, &limits.read_pulse,
          &limits.write_rest, &limits.read_rest, &limits.data_setup, &limits.data_hold, &limits.access,
          &limits.output_disable}) {
        limit->least *= slowdown(*this, logic_volts);
    }
    return limits;
}

TimingLimit PageDatasheet::clock_pulse(double logic_volts) const {
    return {"tWLCL", 35us * slowdown(*this, logic_volts)};
}

}  // namespace lcdfb::sim::page
