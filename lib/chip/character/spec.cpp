#include "chip/character/spec.hpp"

#include <fmt/format.h>

#include "chip/character/instructions.hpp"

namespace lcdfb::chip {
namespace {

const char* bus_name(const CharacterSpec& spec) {
    constexpr std::array names{"pcf8574", "mcp23008", "mcp23017"};
    return spec.backpack ? names.at(static_cast<std::size_t>(spec.backpack->expander)) : "parallel";
}

// As the expander's datasheet names them.
std::string expander_pins(bus::ExpanderType expander, const std::vector<int>& bits) {
    std::vector<std::string> names;
    for (const int bit : bits) {
        const char* port = expander == bus::ExpanderType::pcf8574    ? "P"
                           : expander == bus::ExpanderType::mcp23008 ? "GP"
                           : bit < 8                                 ? "GPA"
                                                                     : "GPB";
        names.push_back(fmt::format("{}{}", port, bit % 8));
    }
    return fmt::format("{}", fmt::join(names, " "));
}

std::string describe_port(const bus::BackpackPins& backpack) {
    const auto if_wired = [](std::optional<int> bit) { return bit ? std::vector{*bit} : std::vector<int>{}; };
    const std::pair<const char*, std::vector<int>> signals[] = {
        {"RS", {backpack.rs}},
        {"E", backpack.e},
        {"DB4-DB7", {backpack.data.begin(), backpack.data.end()}},
        {"R/W", if_wired(backpack.rw)},
        {"backlight", backpack.backlight},
        {"VLCD", if_wired(backpack.vlcd)}};
    std::vector<std::string> parts;
    for (const auto& [signal, bits] : signals) {
        if (!bits.empty()) {
            parts.push_back(fmt::format("{} on {}", signal, expander_pins(backpack.expander, bits)));
        }
    }
    return fmt::format("backpack: {}", fmt::join(parts, ", "));
}

}  // namespace

io::Duration CharacterSpec::slowed(io::Duration time) const {
    return std::chrono::ceil<io::Duration>(time * slowdown);
}

bus::ParallelTiming CharacterSpec::timing() const {
    bus::ParallelTiming times = five_volts ? facts().timing_at_5_volts : facts().timing_at_3_volts;
    for (io::Duration* time :
         {&times.cycle, &times.strobe, &times.recovery, &times.address_setup, &times.address_hold,
          &times.data_setup, &times.data_hold, &times.read_strobe, &times.access, &times.output_disable}) {
        *time = slowed(*time);
    }
    return times;
}

std::vector<CellRun> CharacterSpec::runs() const {
    const int count = split ? 2 : rows;
    const int length = split ? columns / 2 : columns;
    const int runs_a_chip = count / chips;
    std::vector<CellRun> result;
    for (int run = 0; run < count; ++run) {
        // A chip has two lines, so its third and fourth row go on where the first and second end.
        const int own = run % runs_a_chip;
        const int usual = own % 2 * character::second_line + own / 2 * length;
        int address = usual;
        if (!row_addresses.empty()) {
            address = split ? row_addresses.front() + usual : row_addresses[run];
        }
        result.push_back(
            {.chip = run / runs_a_chip, .first_cell = run * length, .length = length, .address = address});
    }
    return result;
}

Traits traits(const CharacterSpec& spec) {
    Traits result{.bus = bus_name(spec),
                  .characters = CharacterGrid{spec.columns, spec.rows, spec.cell_height,
                                              spec.rom == character::Rom::a00},
                  // Only eight cells could be inverted, through CGRAM.
                  .invert = false,
                  .reads = spec.reads};
    result.emissive = spec.facts().emissive;
    if (spec.backpack) {
        result.drives_backlight = !spec.backpack->backlight.empty();
        result.buttons = spec.backpack->buttons;
        result.devices.push_back(
            fmt::format("{} address {:#04x}", spec.backpack->device, spec.backpack->address));
        result.notes = {"I2C device " + result.devices.back(), describe_port(*spec.backpack)};
    }
    return result;
}

}  // namespace lcdfb::chip
