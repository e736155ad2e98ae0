#pragma once

#include <set>
#include <string>

#include "sim/board.hpp"

namespace lcdfb::test {

/// The symbols of a board's violations.
inline std::set<std::string> symbols(const sim::Board& board) {
    std::set<std::string> found;
    for (const sim::Violation& violation : board.violations()) {
        found.insert(violation.symbol);
    }
    return found;
}

}  // namespace lcdfb::test
