#pragma once

#include <gmock/gmock.h>

#include <set>
#include <string>
#include <vector>

#include "sim/device.hpp"

namespace lcdfb::test {

/// A logic analyser that can also drive its wires.
class Probe : public sim::Device {
public:
    struct Edge {
        Pin pin;
        bool high;
        io::Time time;
    };

    Probe(sim::Board& board, const std::vector<sim::Wire>& wires) : Device{board, "probe"} {
        for (const sim::Wire wire : wires) {
            connect(wire);
        }
    }

    using Device::connect;
    using Device::drive;
    using Device::levels;
    using Device::release;
    using Device::report;

    /// The times of one pin's edges, in nanoseconds.
    std::vector<std::int64_t> times(Pin pin) const {
        std::vector<std::int64_t> result;
        for (const Edge& edge : edges) {
            if (edge.pin == pin) {
                result.push_back(edge.time.count());
            }
        }
        return result;
    }

    std::vector<Edge> edges;

private:
    void on_edge(Pin pin, bool high) override { edges.push_back({pin, high, now()}); }
};

inline std::unique_ptr<io::GpioLines> claim(sim::Board& board, const std::vector<unsigned>& offsets,
                                            io::Levels levels = 0) {
    return board.open_gpio("")->request(offsets, levels);
}

/// The kinds of violation so far.
inline std::set<std::string> symbols(const sim::Board& board) {
    std::set<std::string> result;
    for (const sim::Violation& violation : board.violations()) {
        result.insert(violation.symbol);
    }
    return result;
}

}  // namespace lcdfb::test
