#pragma once

#include <gmock/gmock.h>

#include <memory>
#include <string>

#include "config/scan/keys.hpp"
#include "display/simulate/scan.hpp"
#include "tests/support/pictures.hpp"

namespace lcdfb::test {

/// A display's keys, read as the daemon reads them.
struct ScanConfig {
    explicit ScanConfig(const std::string& toml, bool simulated = true) : document{toml, "lcdfb.toml"} {
        config::Section section = document.root();
        config::DisplayKeys keys{section, "nt7701", "nt7701", simulated};
        spec = config::read_scan_spec(keys);
        section.refuse_unknown_keys();
        wiring = keys.wiring;
    }

    config::Document document;
    chip::ScanSpec spec;
    io::Wiring wiring;
};

/// The driver on a simulated board, with the model on its wires.
struct Panel : ScanConfig {
    explicit Panel(const std::string& toml, sim::BoardOptions options = {})
        : ScanConfig{toml},
          board{std::move(options)},
          model{board, display::describe_module(spec, wiring)},
          driver{chip::open_driver(spec, {board, wiring, "main", true})} {}

    pixel::Bitmap noise() { return test::noise(spec.glass.width, spec.glass.height, random); }
    bool level(const char* role) { return board.level(wiring.pins.at(role).front()); }
    chip::ScanCounters scan() const { return driver->counters().scan.value_or(chip::ScanCounters{}); }

    /// What the glass goes through in two more cycles.
    sim::ScanMeasurement measure_cycles() {
        model.restart_measurement();
        driver->heal();
        return model.measurement();
    }

    std::mt19937 random{7701};
    sim::Board board;
    sim::ScanModel model;
    std::unique_ptr<chip::Driver> driver;
};

/// Every level in turn, in bands that differ from row to row.
inline pixel::Graymap gray_bands(int width, int height, int levels) {
    pixel::Graymap picture{width, height, levels};
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            picture.set(x, y, (x / 2 + y) % levels);
        }
    }
    return picture;
}

/// The text of the exception that `action` throws; empty where it throws none.
template <typename Action>
std::string error_of(Action action) {
    try {
        action();
    } catch (const std::runtime_error& error) {
        return error.what();
    }
    return {};
}

}  // namespace lcdfb::test
