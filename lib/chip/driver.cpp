#include "chip/driver.hpp"

namespace lcdfb::chip {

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
