#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string_view>

namespace lcdfb::fuzz {

/// Each target defines this. An exception that leaves it is a finding.
void try_input(std::string_view input);

/// Stops with a finding unless the promise holds.
inline void require(bool holds, const char* promise) {
    if (!holds) {
        std::fprintf(stderr, "broken promise: %s\n", promise);
        std::abort();
    }
}

/// Whether a message can neither break a line nor steer a terminal.
inline bool is_one_printable_line(std::string_view text) {
    for (const unsigned char byte : text) {
        if (byte < ' ' || byte == 0x7F) {
            return false;
        }
    }
    return !text.empty();
}

}  // namespace lcdfb::fuzz
