#include "sim/page/module.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "sim/page/port.hpp"

namespace lcdfb::sim {
namespace {

/// What a glass column is bonded to.
struct Column {
    std::size_t chip = 0;
    int segment = 0;
};

void expect(bool holds, const PageModule& module, std::string_view otherwise) {
    if (!holds) {
        throw std::invalid_argument{fmt::format("no such {} module: {}", page::name(module.chip), otherwise)};
    }
}

bool is_serial(const PageModule& module) {
    return module.bus == PageBus::spi || module.bus == PageBus::serial;
}

int duty_of(const PageModule& module) {
    std::vector<int> duties{33, 49, 55, 65};
    if (module.chip == PageChip::nt7501) {
        duties = {33};
    } else if (module.chip == PageChip::nt7450b) {
        duties = {16, 32};
    }
    const auto found = std::find_if(duties.begin(), duties.end(), [&](int duty) {
        return duty >= module.height && (module.duty == 0 || module.duty == duty);
    });
    expect(found != duties.end() && module.height > 0, module, "the height doesn't fit the duty");
    return *found;
}

std::size_t chips_of(const PageModule& module) {
    if (module.bus == PageBus::spi) {
        return module.spi.size();
    }
    return std::max({std::size_t{1}, module.wiring.count("cs"), module.wiring.count("e")});
}

std::vector<Column> columns_of(const PageModule& module) {
    const page::Memory memory = page::memory(module.chip);
    const int segments = module.segments != 0 ? module.segments : memory.segments;
    const std::size_t chips = chips_of(module);
    expect(segments <= memory.columns, module, "it has more SEG outputs than RAM columns");
    expect(module.chip_widths.empty() || module.chip_widths.size() == chips, module,
           "each chip needs a width");

    std::vector<Column> columns;
    for (std::size_t chip = 0; chip < chips; ++chip) {
        const int first = chip == 0 ? module.segment_offset : 0;
        const int rest = module.width - static_cast<int>(columns.size());
        const int width =
            module.chip_widths.empty() ? std::min(rest, segments - first) : module.chip_widths[chip];
        expect(first >= 0 && width > 0 && first + width <= segments, module,
               "a chip's columns don't fit its SEG outputs");
        const bool reversed = std::count(module.reversed_chips.begin(), module.reversed_chips.end(),
                                         static_cast<int>(chip)) != 0;
        for (int column = 0; column < width; ++column) {
            columns.push_back({chip, first + (reversed ? width - 1 - column : column)});
        }
    }
    expect(chips != 0 && static_cast<int>(columns.size()) == module.width, module,
           "the chips don't add up to the width");
    if (module.mirror_x) {
        std::reverse(columns.begin(), columns.end());
    }
    return columns;
}

}  // namespace

struct PageModel::Parts {
    Board& board;
    PageModule module;
    std::vector<Column> columns;
    std::vector<std::unique_ptr<page::Port>> ports;

    /// The COM output of a glass row; lines() is COMS.
    int common(int y) const {
        const int rows = std::min(module.height, lines());
        return y == rows ? lines() : (module.common_offset + (module.mirror_y ? rows - 1 - y : y)) % lines();
    }

    int lines() const { return module.chip == PageChip::nt7450b ? module.duty : module.duty - 1; }
};

PageModel::PageModel(Board& board, PageModule module) : Model{board} {
    expect(module.chip != PageChip::nt7450b || !is_serial(module), module, "it has no serial interface");
    expect(module.common_offset >= 0, module, "the common offset is negative");
    module.duty = duty_of(module);
    std::vector<Column> columns = columns_of(module);

    const auto lock = board.lock();
    parts_ = std::make_unique<Parts>(Parts{board, std::move(module), std::move(columns), {}});
    const auto make_port = is_serial(parts_->module) ? page::make_serial_port : page::make_parallel_port;
    for (std::size_t chip = 0; chip < chips_of(parts_->module); ++chip) {
        parts_->ports.push_back(make_port(board, parts_->module, chip));
    }
}

PageModel::~PageModel() {
    const auto lock = parts_->board.lock();
    parts_->ports.clear();
}

std::size_t PageModel::chips() const {
    return parts_->ports.size();
}

PageRegisters PageModel::registers(std::size_t chip) const {
    const auto lock = parts_->board.lock();
    return parts_->ports.at(chip)->controller().registers();
}

PagePower PageModel::power(std::size_t chip) const {
    const auto lock = parts_->board.lock();
    return parts_->ports.at(chip)->controller().power();
}

PageHistory PageModel::history(std::size_t chip) const {
    const auto lock = parts_->board.lock();
    return parts_->ports.at(chip)->history();
}

std::vector<std::vector<std::uint8_t>> PageModel::ram(std::size_t chip) const {
    const auto lock = parts_->board.lock();
    return parts_->ports.at(chip)->controller().ram();
}

void PageModel::start_log() {
    const auto lock = parts_->board.lock();
    for (const auto& port : parts_->ports) {
        port->start_log();
    }
}

std::vector<PageByte> PageModel::take_log(std::size_t chip) {
    const auto lock = parts_->board.lock();
    return parts_->ports.at(chip)->take_log();
}

void PageModel::scramble(Part part, std::uint32_t seed) {
    const auto lock = parts_->board.lock();
    std::mt19937 random{seed};
    for (const auto& port : parts_->ports) {
        switch (part) {
            case Part::registers:
                port->controller().scramble_registers(random);
                break;
            case Part::ram:
                port->controller().scramble_ram(random);
                break;
            case Part::pending_command:
                port->controller().scramble_pending(random);
                break;
            case Part::serial_bits:
                port->scramble_bits(random);
                break;
        }
    }
}

void PageModel::upset(std::uint32_t seed) {
    std::mt19937 random{seed};
    scramble(Part::registers, random());
    scramble(Part::ram, random());
    for (const Part part : {Part::pending_command, Part::serial_bits}) {
        if ((random() & 1) != 0) {
            scramble(part, random());
        }
    }
}

pixel::Graymap PageModel::read_glass() {
    const PageModule& module = parts_->module;
    pixel::Graymap glass{module.width, module.height, dark + 1};
    if (!parts_->ports.front()->lights_glass()) {
        return glass;
    }
    for (int y = 0; y < module.height; ++y) {
        const int common = parts_->common(y);
        for (int x = 0; x < module.width; ++x) {
            const Column& column = parts_->columns[x];
            page::Port& port = *parts_->ports[column.chip];
            if (port.displays() && port.controller().dark(column.segment, common, parts_->lines())) {
                glass.set(x, y, dark);
            }
        }
    }
    return glass;
}

}  // namespace lcdfb::sim
