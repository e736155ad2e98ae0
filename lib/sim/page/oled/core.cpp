#include "sim/page/oled/core.hpp"

#include <algorithm>

namespace lcdfb::sim::page {

std::unique_ptr<PageChipCore> make_oled_core(const PageModule& module, ViolationReporter report) {
    return std::make_unique<oled::OledCore>(module, std::move(report));
}

namespace oled {
namespace {

constexpr int com_pads = 64;
constexpr int half_of_the_pads = com_pads / 2;
constexpr int alternating_bit = 0x10;
constexpr int swapped_halves_bit = 0x20;

/// Steps a pointer through its window, and returns whether it has wrapped.
bool step(int& pointer, int first, int last, int count) {
    const bool wraps = pointer == last;
    pointer = wraps ? first : (pointer + 1) % count;
    return wraps;
}

}  // namespace

OledCore::OledCore(const PageModule& module, ViolationReporter report)
    : PageChipCore{module, std::move(report)}, written_reversed_(memory_.pages * memory_.columns) {}

void OledCore::reset() {
    const OledVariant& variant = datasheet_.oled;
    registers_ = {.contrast = variant.contrast,
                  .oled = {.clock = variant.clock, .vcomh = variant.vcomh, .pump_on = is(sh1106_chip)}};
    unfinished_ = {};
    start_column_ = 0;
    addressing_lost_ = false;
    scroll_scrambled_ = false;
    power_state_lost_ = false;
}

void OledCore::write(std::uint8_t byte) {
    check_no_pending();
    if (registers_.oled.locked) {
        return;
    }
    if (registers_.oled.scrolling && !scroll_scrambled_) {
        report_("scroll", "display data while a scroll runs");
    }
    const int column = registers_.column;
    if (store(mirrors_writes() ? memory_.reversed_column - column : column, byte)) {
        written_reversed_[registers_.page * memory_.columns + column] = registers_.adc_reversed;
        next_address();
    }
}

void OledCore::next_address() {
    PageRegisters& r = registers_;
    const auto next_column = [&] {
        return step(r.column, r.oled.first_column, r.oled.last_column, memory_.columns);
    };
    const auto next_page = [&] { return step(r.page, r.oled.first_page, r.oled.last_page, memory_.pages); };
    if (is(sh1106_chip)) {
        ++r.column;
    } else if (r.oled.addressing == Addressing::page) {
        step(r.column, start_column_, memory_.columns - 1, memory_.columns);
    } else if (r.oled.addressing == Addressing::horizontal && next_column()) {
        next_page();
    } else if (r.oled.addressing == Addressing::vertical && next_page()) {
        next_column();
    }
}

std::uint8_t OledCore::read() {
    check_no_pending();
    const std::uint8_t held = bus_holder_;
    if (registers_.column < memory_.columns) {
        bus_holder_ = ram_[registers_.page][registers_.column];
        registers_.column += registers_.read_modify_write ? 0 : 1;
    }
    return held;
}

std::uint8_t OledCore::status(bool /*resetting*/) const {
    constexpr int display_off = 0x40;
    return (registers_.display_on ? 0 : display_off) | datasheet_.oled.identity;
}

PageChipCore::Ram OledCore::ram() const {
    Ram by_address = ram_;
    if (mirrors_writes()) {
        for (std::vector<std::uint8_t>& page : by_address) {
            std::reverse(page.begin(), page.end());
        }
    }
    return by_address;
}

void OledCore::rotate_ram(int columns) {
    for (std::vector<std::uint8_t>& page : ram_) {
        std::rotate(page.begin(), page.begin() + columns, page.end());
    }
}

int OledCore::scan_step(int common) const {
    const OledRegisters& r = registers_.oled;
    int pad = module_.com_alternating ? common / 2 + half_of_the_pads * (common % 2) : common;
    if ((r.com_pins & swapped_halves_bit) != 0 && !is(sh1106_chip)) {
        pad ^= half_of_the_pads;
    }
    const int line =
        (r.com_pins & alternating_bit) != 0 ? pad % half_of_the_pads * 2 + pad / half_of_the_pads : pad;
    return (r.display_offset + (registers_.common_reversed ? com_pads + r.rows - 1 - line : line)) % com_pads;
}

bool OledCore::remapped(int line, int column) const {
    return is(sh1106_chip) &&
           written_reversed_[line / 8 * memory_.columns + column] != registers_.adc_reversed;
}

bool OledCore::dark(int segment, int common, int /*lines*/) const {
    const PageRegisters& r = registers_;
    const int row = scan_step(common);
    if (row >= r.oled.rows) {
        return false;
    }
    int column = r.adc_reversed && is(sh1106_chip) ? memory_.reversed_column - segment : segment;
    if (r.oled.scrolling) {
        column = (column + scrolled_columns) % memory_.columns;
    }
    const int line = (row + r.start_line) % memory_.lines;
    // It is not certain that an SH1106 mirrors what its RAM already holds, so that shows as stripes.
    return r.all_on || (remapped(line, column) ? segment % 2 != 0 : ram_bit(line, column) != r.inverse);
}

// An SH1106's pump is left alone, since no host could restart it without switching the display off. So is
// its read-modify-write mode.
void OledCore::scramble_registers(std::mt19937& random) {
    PageRegisters& r = registers_;
    for (bool* flag : {&r.display_on, &r.adc_reversed, &r.common_reversed, &r.inverse, &r.all_on}) {
        *flag = coin(random);
    }
    for (int* byte : {&r.contrast, &r.oled.clock, &r.oled.precharge, &r.oled.vcomh}) {
        *byte = below(256, random);
    }
    r.start_line = below(memory_.lines, random);
    r.page = below(memory_.pages, random);
    r.column = below(memory_.columns, random);
    start_column_ = below(memory_.columns, random);
    r.oled.rows = 16 + below(49, random);
    r.oled.display_offset = below(com_pads, random);
    r.oled.com_pins = 0x02 | (coin(random) ? alternating_bit : 0);
    power_state_lost_ = true;
    if (is(sh1106_chip)) {
        r.oled.pump_voltage = below(4, random);
    } else {
        scramble_ssd_registers(random);
    }
}

void OledCore::scramble_ssd_registers(std::mt19937& random) {
    OledRegisters& r = registers_.oled;
    r.com_pins |= coin(random) ? swapped_halves_bit : 0;
    r.addressing = static_cast<Addressing>(below(3, random));
    r.first_column = below(memory_.columns, random);
    r.last_column = below(memory_.columns, random);
    r.first_page = below(memory_.pages, random);
    r.last_page = below(memory_.pages, random);
    r.scrolling = coin(random);
    (is(ssd1309_chip) ? r.locked : r.pump_on) = coin(random);
    addressing_lost_ = true;
    scroll_scrambled_ = true;
}

void OledCore::scramble_pending(std::mt19937& random) {
    std::vector<const Command*> candidates;
    for (const Command& command : commands()) {
        if (has(command) && command.arguments != 0) {
            candidates.push_back(&command);
        }
    }
    const Command* command = candidates[random() % candidates.size()];
    unfinished_ = {.command = command, .bytes = {command->first}, .scrambled = true};
    // Half of the time, all of its arguments are still due.
    for (std::size_t taken = coin(random) ? random() % command->arguments : 0; taken != 0; --taken) {
        unfinished_.bytes.push_back(below(256, random));
    }
    registers_.pending = command->first;
    power_state_lost_ = true;
}

}  // namespace oled
}  // namespace lcdfb::sim::page
