#include "sim/page/core.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace lcdfb::sim::page {

PageChipCore::PageChipCore(const PageModule& module, ViolationReporter report)
    : module_{module},
      datasheet_{page_datasheet(module.chip)},
      memory_{datasheet_.memory},
      report_{std::move(report)},
      ram_(memory_.pages, std::vector<std::uint8_t>(memory_.columns)) {}

void PageChipCore::power_on(std::uint32_t seed) {
    std::mt19937 random{seed};
    scramble_ram(random);
    written_.assign(memory_.pages * memory_.columns, false);
    reset();
}

int PageChipCore::below(int limit, std::mt19937& random) {
    return static_cast<int>(random() % static_cast<unsigned>(limit));
}

bool PageChipCore::store(int column, std::uint8_t byte) {
    if (column < 0 || column >= memory_.columns) {
        report_("column address", fmt::format("data for column {}, which the RAM lacks", registers_.column));
        return false;
    }
    const int page = registers_.page;
    ram_[page][column] = page == icon_page ? byte & 1 : byte;
    written_[page * memory_.columns + column] = true;
    return true;
}

bool PageChipCore::set_column(int column) {
    if (registers_.read_modify_write) {
        report_("read-modify-write", "a column address before the End command");
        return false;
    }
    registers_.column = column;
    return true;
}

void PageChipCore::check_no_pending() {
    if (registers_.pending) {
        report_("double-byte command",
                fmt::format("display data where {:02X}h waits for its second byte", *registers_.pending));
    }
}

bool PageChipCore::is_extra(std::span<const std::uint8_t> bytes) const {
    const std::vector<std::uint8_t>& extra = module_.extra_commands;
    return std::search(extra.begin(), extra.end(), bytes.begin(), bytes.end()) != extra.end();
}

void PageChipCore::report_undefined(std::uint8_t byte) {
    report_("undefined command", fmt::format("{:02X}h is not in the command table", byte));
}

void PageChipCore::refuse_arguments(std::span<const std::uint8_t> command) {
    if (!is_extra(command)) {
        report_("argument", fmt::format("{:02X}h does not take {:02X}h", command.front(),
                                        fmt::join(command.subspan(1), "h ")));
    }
}

int PageChipCore::noise() const {
    return static_cast<int>(std::count(written_.begin(), written_.end(), false));
}

void PageChipCore::scramble_ram(std::mt19937& random) {
    for (int page = 0; page < memory_.pages; ++page) {
        for (std::uint8_t& byte : ram_[page]) {
            byte = below(page == icon_page ? 2 : 256, random);
        }
    }
    bus_holder_ = below(256, random);
}

}  // namespace lcdfb::sim::page
