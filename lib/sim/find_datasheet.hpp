#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace lcdfb::sim {

/// The row for a chip in one family's table of datasheets. Throws std::invalid_argument where there is none.
template <typename Table>
const auto& find_datasheet(const Table& table, std::string_view chip) {
    for (const auto& row : table) {
        if (row.chip == chip) {
            return row;
        }
    }
    throw std::invalid_argument{"the simulator has no model of the chip \"" + std::string{chip} + '"'};
}

}  // namespace lcdfb::sim
