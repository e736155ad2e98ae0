#pragma once

#include <gmock/gmock.h>

#include <memory>
#include <string>

#include "display/simulate/scan.hpp"
#include "tests/lib/config/scan/scan_config.hpp"
#include "tests/support/error_of.hpp"
#include "tests/support/pictures.hpp"

namespace lcdfb::test {

/// The driver on a simulated board, with the model on its wires.
struct ScanFixture : ScanConfig {
    explicit ScanFixture(const std::string& toml, sim::BoardOptions options = {})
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

}  // namespace lcdfb::test
