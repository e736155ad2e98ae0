#pragma once

#include <functional>
#include <iosfwd>
#include <string>
#include <string_view>

#include "io/clock.hpp"

namespace lcdfb::sim {

/// Something that a datasheet forbids.
struct Violation {
    /// The datasheet's symbol, such as "tCYC8", or a short name where it has none, such as "contention".
    std::string symbol;
    /// The chip that saw it.
    std::string device;
    std::string detail;
    io::Time time{};
};

/// One line: "nt7502: tDS8 at 1200 ns: 10 ns, but at least 40 ns are needed".
std::string describe(const Violation& violation);
std::ostream& operator<<(std::ostream& out, const Violation& violation);

/// How a part of a model reports a violation, with its symbol and detail.
using ViolationReporter = std::function<void(std::string_view symbol, std::string_view detail)>;

}  // namespace lcdfb::sim
