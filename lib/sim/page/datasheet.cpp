#include "sim/page/datasheet.hpp"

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

int nt7450b_slowdown(double logic_volts) {
    return logic_volts < 4.5 ? 2 : 1;
}

}  // namespace

std::string_view name(PageChip chip) {
    if (chip == PageChip::nt7450b) {
        return "nt7450b";
    }
    return chip == PageChip::nt7501 ? "nt7501" : "nt7502";
}

RamLayout memory(PageChip chip) {
    if (chip == PageChip::nt7450b) {
        return {.pages = 4, .columns = 80, .lines = 32, .segments = 61, .reversed_column = 79, .wraps = true};
    }
    if (chip == PageChip::nt7501) {
        return {.pages = 9, .columns = 132, .lines = 64, .segments = 100, .reversed_column = 100};
    }
    return {.pages = 9, .columns = 132, .lines = 64, .segments = 132, .reversed_column = 131, .wraps = true};
}

SerialLimits serial_limits(PageChip chip) {
    return chip == PageChip::nt7501 ? nt7501_serial : nt7502_serial;
}

ParallelLimits parallel_limits(PageChip chip, PageInterface bus, double logic_volts) {
    const bool intel = bus == PageInterface::i8080;
    if (chip == PageChip::nt7502) {
        return intel ? nt7502_8080 : nt7502_6800;
    }
    if (chip == PageChip::nt7501) {
        return intel ? nt7501_8080 : nt7501_6800;
    }
    ParallelLimits limits = intel ? nt7450b_8080 : nt7450b_6800;
    for (TimingLimit* limit :
         {&limits.cycle, &limits.address_setup, &limits.address_hold, &limits.write_pulse, &limits.read_pulse,
          &limits.data_setup, &limits.data_hold, &limits.access, &limits.output_disable}) {
        limit->least *= nt7450b_slowdown(logic_volts);
    }
    return limits;
}

ResetLimits reset_limits(PageChip chip) {
    if (chip == PageChip::nt7450b) {
        // Either edge of RES starts a reset.
        return {.pulse = {"tR", 1us}, .recovery = {"tR", 1us}};
    }
    return {.pulse = {chip == PageChip::nt7501 ? "tW" : "tRW", 1us}, .recovery = {"tR", 1us}};
}

TimingLimit clock_pulse(double logic_volts) {
    return {"tWLCL", 35us * nt7450b_slowdown(logic_volts)};
}

}  // namespace lcdfb::sim::page
