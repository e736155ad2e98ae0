#include "config/family.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "config/spelling.hpp"

namespace lcdfb::config {

void require_bus(const DisplayKeys& keys, std::string_view bus) {
    const auto& buses = keys.chip.buses;
    if (std::ranges::find(buses, bus) != buses.end()) {
        return;
    }
    std::vector<std::string> quoted(buses.size());
    std::ranges::transform(buses, quoted.begin(), in_quotes);
    keys.section.fail("bus", fmt::format("the {} has no {} interface; give bus = {}", keys.chip.title,
                                         bus == "spi" ? "serial" : bus, join_with_or(quoted)));
}

}  // namespace lcdfb::config
