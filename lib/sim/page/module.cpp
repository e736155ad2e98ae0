#include "sim/page/module.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "sim/page/device.hpp"

namespace lcdfb::sim {
namespace {

/// What a glass column is bonded to.
struct ColumnSource {
    std::size_t chip = 0;
    int segment = 0;
};

void expect(bool holds, const PageModule& module, std::string_view otherwise) {
    if (!holds) {
        throw std::invalid_argument{fmt::format("no such {} module: {}", module.chip, otherwise)};
    }
}

auto device_maker(PageInterface bus) {
    if (bus == PageInterface::i2c) {
        return page::make_i2c_device;
    }
    const bool serial = bus == PageInterface::spi || bus == PageInterface::serial;
    return serial ? &page::make_serial_device : &page::make_parallel_device;
}

int duty_of(const PageModule& module) {
    const page::PageDatasheet& datasheet = page::page_datasheet(module.chip);
    const std::vector<int>& duties = datasheet.duties;
    if (duties.empty()) {
        expect(module.height > 0 && module.height <= datasheet.memory.lines, module,
               "the height doesn't fit the COM outputs");
        return datasheet.memory.lines;
    }
    const auto found = std::find_if(duties.begin(), duties.end(), [&](int duty) {
        return duty >= module.height && (module.duty == 0 || module.duty == duty);
    });
    expect(found != duties.end() && module.height > 0, module, "the height doesn't fit the duty");
    return *found;
}

std::size_t chips_of(const PageModule& module) {
    if (module.bus == PageInterface::spi) {
        return module.spi.size();
    }
    if (module.bus == PageInterface::i2c) {
        return 1;
    }
    return std::max({std::size_t{1}, module.wiring.count("cs"), module.wiring.count("e")});
}

std::vector<ColumnSource> columns_of(const PageModule& module) {
    const page::RamLayout memory = page::page_datasheet(module.chip).memory;
    const int segments = module.segments != 0 ? module.segments : memory.segments;
    const std::size_t chips = chips_of(module);
    expect(segments <= memory.columns, module, "it has more SEG outputs than RAM columns");
    expect(module.chip_widths.empty() || module.chip_widths.size() == chips, module,
           "each chip needs a width");

    std::vector<ColumnSource> columns;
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

struct PageModel::Impl {
    Board& board;
    PageModule module;
    std::vector<ColumnSource> columns;
    std::vector<std::unique_ptr<page::PageChipDevice>> devices;

    /// The COM output of a glass row; lines() is COMS.
    int common(int y) const {
        const int rows = std::min(module.height, lines());
        return y == rows ? lines() : (module.common_offset + (module.mirror_y ? rows - 1 - y : y)) % lines();
    }

    int lines() const { return module.duty - (page::page_datasheet(module.chip).has_icon_row() ? 1 : 0); }
};

PageModel::PageModel(Board& board, PageModule module) : Model{board} {
    expect(page::page_datasheet(module.chip).has_bus(module.bus), module, "it has no such interface");
    expect(
        module.bus != PageInterface::i2c || page::page_datasheet(module.chip).has_i2c_address(module.address),
        module, "it can't have that I2C address");
    expect(module.clock_khz > 0, module, "its clock stands still");
    expect(module.common_offset >= 0, module, "the common offset is negative");
    module.duty = duty_of(module);
    std::vector<ColumnSource> columns = columns_of(module);

    const auto lock = board.lock();
    impl_ = std::make_unique<Impl>(Impl{board, std::move(module), std::move(columns), {}});
    const auto make_device = device_maker(impl_->module.bus);
    for (std::size_t chip = 0; chip < chips_of(impl_->module); ++chip) {
        impl_->devices.push_back(make_device(board, impl_->module, chip));
    }
}

PageModel::~PageModel() {
    const auto lock = impl_->board.lock();
    impl_->devices.clear();
}

std::size_t PageModel::chips() const {
    return impl_->devices.size();
}

PageRegisters PageModel::registers(std::size_t chip) const {
    const auto lock = impl_->board.lock();
    return impl_->devices.at(chip)->core().registers();
}

PagePower PageModel::power(std::size_t chip) const {
    const auto lock = impl_->board.lock();
    return impl_->devices.at(chip)->core().power();
}

PageHistory PageModel::history(std::size_t chip) const {
    const auto lock = impl_->board.lock();
    return impl_->devices.at(chip)->history();
}

std::optional<io::Duration> PageModel::indicator_blink(std::size_t chip) const {
    const PageRegisters now = registers(chip);
    const auto& blinks = page::page_datasheet(impl_->module.chip).variant.blinks;
    if (!now.indicator_on || now.indicator_mode < 1 || now.indicator_mode > 2 ||
        blinks[0] == io::Duration{}) {
        return std::nullopt;
    }
    return blinks[now.indicator_mode - 1];
}

std::vector<std::vector<std::uint8_t>> PageModel::ram(std::size_t chip) const {
    const auto lock = impl_->board.lock();
    return impl_->devices.at(chip)->core().ram();
}

void PageModel::start_log() {
    const auto lock = impl_->board.lock();
    for (const auto& device : impl_->devices) {
        device->start_log();
    }
}

std::vector<PageByte> PageModel::take_log(std::size_t chip) {
    const auto lock = impl_->board.lock();
    return impl_->devices.at(chip)->take_log();
}

void PageModel::scramble(ScrambleTarget target, std::uint32_t seed) {
    const auto lock = impl_->board.lock();
    std::mt19937 random{seed};
    for (const auto& device : impl_->devices) {
        switch (target) {
            case ScrambleTarget::registers:
                device->core().scramble_registers(random);
                break;
            case ScrambleTarget::ram:
                device->core().scramble_ram(random);
                break;
            case ScrambleTarget::pending_command:
                device->core().scramble_pending(random);
                break;
            case ScrambleTarget::serial_bits:
                device->scramble_bits(random);
                break;
        }
    }
}

void PageModel::power_cycle(std::uint32_t seed) {
    const auto lock = impl_->board.lock();
    for (const auto& device : impl_->devices) {
        device->power_cycle(seed);
    }
}

void PageModel::set_plugged(bool plugged) {
    const auto lock = impl_->board.lock();
    for (const auto& device : impl_->devices) {
        device->set_plugged(plugged);
    }
}

void PageModel::scramble_chips(std::uint32_t seed) {
    std::mt19937 random{seed};
    scramble(ScrambleTarget::registers, random());
    scramble(ScrambleTarget::ram, random());
    for (const ScrambleTarget target : {ScrambleTarget::pending_command, ScrambleTarget::serial_bits}) {
        if ((random() & 1) != 0) {
            scramble(target, random());
        }
    }
}

pixel::Graymap PageModel::read_glass() {
    const PageModule& module = impl_->module;
    pixel::Graymap glass{module.width, module.height, dark + 1};
    if (!impl_->devices.front()->lights_glass()) {
        return glass;
    }
    const int lines = impl_->lines();
    for (int y = 0; y < module.height; ++y) {
        const int common = impl_->common(y);
        for (int x = 0; x < module.width; ++x) {
            const ColumnSource& column = impl_->columns[x];
            page::PageChipDevice& device = *impl_->devices[column.chip];
            if (device.displays() && device.core().dark(column.segment, common, lines)) {
                glass.set(x, y, dark);
            }
        }
    }
    return glass;
}

}  // namespace lcdfb::sim
