#pragma once

#include <cstddef>
#include <iosfwd>
#include <string>
#include <vector>

#include "io/clock.hpp"

namespace lcdfb::sim {

/// Writes one-bit signals as a value change dump (IEEE 1364), in nanoseconds since the dump began.
class VcdWriter {
public:
    struct Signal {
        std::string name;
        bool level = false;
    };

    VcdWriter(std::ostream& out, const std::vector<Signal>& signals, io::Time start);

    /// `signal` counts the signals from 0.
    void change(std::size_t signal, bool level, io::Time time);
    /// Stamps the end, so that a viewer shows the last levels too.
    void finish(io::Time time);

private:
    void stamp(io::Time time);

    std::ostream& out_;
    std::vector<std::string> codes_;
    io::Time origin_;
    io::Time stamped_;
};

}  // namespace lcdfb::sim
