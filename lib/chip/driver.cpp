#include "chip/driver.hpp"

namespace lcdfb::chip {

void Driver::heal() {
    for (int slice = 0; slice < heal_slices(); ++slice) {
        heal_slice(slice);
    }
}

std::optional<io::Duration> Driver::check_health() {
    return std::nullopt;
}

std::vector<std::string> Driver::self_test() {
    return {"this chip cannot be read"};
}

std::vector<pixel::Cell> Driver::cells() const {
    return {};
}

}  // namespace lcdfb::chip
