#pragma once

#include <gmock/gmock.h>

#include <memory>
#include <random>
#include <string>
#include <vector>

#include "chip/page/spec.hpp"
#include "sim/page/module.hpp"
#include "tests/lib/config/page/page_config.hpp"
#include "tests/support/pictures.hpp"

namespace lcdfb::test {

using CommandBytes = std::vector<int>;

/// A driver and the model of its module on one board. A violation that is left at the end fails the test.
class PageFixture {
public:
    explicit PageFixture(const std::string& chip, const std::string& keys = "",
                         sim::BoardOptions options = {});
    PageFixture(PageConfig described, std::shared_ptr<sim::Board> shared_board);
    ~PageFixture();

    /// Opens a new driver, as a restarted daemon does, and starts it with `settings` and `picture`.
    void start();
    void show(const pixel::Bitmap& next);
    /// Shows a picture, and gives the bytes that the chips took for it.
    int bytes_for(const pixel::Bitmap& next);
    void apply() const { driver->apply(settings); }
    void set_power(chip::Power power);

    pixel::Bitmap noise() { return test::noise(picture.width(), picture.height(), random); }
    pixel::Bitmap glass() const { return model->picture(); }
    pixel::Bitmap blank() const { return {picture.width(), picture.height()}; }
    /// The bytes that a chip took as commands since the last call.
    CommandBytes commands(std::size_t chip = 0) const;

    PageConfig config;
    std::shared_ptr<sim::Board> board;
    std::unique_ptr<sim::PageModel> model;
    std::unique_ptr<chip::Driver> driver;
    chip::Settings settings;
    pixel::Bitmap picture;
    std::mt19937 random{1};
};

/// Every chip with every bus that it has.
struct ChipAndBus {
    std::string chip;
    std::string bus;

    std::string key() const { return "bus = '" + bus + "'\n"; }
    bool is_parallel() const { return bus == "8080" || bus == "6800"; }
};

inline void PrintTo(const ChipAndBus& kind, std::ostream* out) {
    *out << kind.chip << " on " << kind.bus;
}

std::vector<ChipAndBus> every_chip_and_bus();
std::string name_of(const testing::TestParamInfo<ChipAndBus>& info);

/// A window on an endless page of text-like rows, from row `top` on. Every eighth row is blank.
pixel::Bitmap page_of_text(int width, int height, int top);

pixel::Bitmap inverted(const pixel::Bitmap& picture);

}  // namespace lcdfb::test
