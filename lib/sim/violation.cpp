#include "sim/violation.hpp"

#include <fmt/core.h>

#include <ostream>

namespace lcdfb::sim {

std::string describe(const Violation& violation) {
    return fmt::format("{}: {} at {} ns: {}", violation.device, violation.symbol, violation.time.count(),
                       violation.detail);
}

std::ostream& operator<<(std::ostream& out, const Violation& violation) {
    return out << describe(violation);
}

}  // namespace lcdfb::sim
