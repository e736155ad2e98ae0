#include "io/line_finder.hpp"

#include <gmock/gmock.h>

#include "io/error.hpp"
#include "io/linux/gpio_chip.hpp"
#include "sim/board.hpp"
#include "tests/lib/io/linux/fake_gpio_device.hpp"
#include "tests/support/error_of.hpp"

namespace lcdfb::io::line_finder_test {

using testing::AllOf;
using testing::EndsWith;
using testing::HasSubstr;
using testing::StartsWith;

// The kernel's chips, by their labels. "gpiochip0" is the header too.
class LineFinderOnAPi : public testing::Test, public sim::Board {
protected:
    std::unique_ptr<GpioChip> open_gpio(const std::string& which) override {
        const std::string label = which.empty() || which == "gpiochip0" ? "pinctrl-bcm2711" : which;
        if (!chips.contains(label)) {
            throw DeviceError{"no such chip"};
        }
        return std::make_unique<KernelGpioChip>(
            std::make_unique<test::FakeGpioDevice>(label, chips.at(label)));
    }

    std::string find(const Line& line, const std::string& gpiochip = "") {
        std::string place;
        const std::string error = test::error_of([&] {
            LineFinder finder{*this, gpiochip};
            const LineFinder::Found found = finder.find("a0", line);
            place = found.chip->label() + " " + std::to_string(found.offset);
        });
        return place + error;
    }

    std::map<std::string, test::LineTable> chips{
        {"pinctrl-bcm2711",
         {{4, {.name = "INT34C6:00:9"}}, {28, {.name = "GPIO28"}}, {35, {.name = "SD1_CMD"}}}},
        {"INT34C6:00", {{6, {.name = "LED"}}}}};
};

TEST_F(LineFinderOnAPi, SplitsAChipOffAtTheLastColon) {
    EXPECT_EQ(find("INT34C6:00:5"), "INT34C6:00 5");
    EXPECT_EQ(find("INT34C6:00:LED"), "INT34C6:00 6");
    EXPECT_EQ(find("gpiochip0:GPIO24"), "pinctrl-bcm2711 24");
    EXPECT_EQ(find("gpiochip7:5"), "pins.a0 = \"gpiochip7:5\": no such chip");
}

TEST_F(LineFinderOnAPi, TriesTheWholeTextAsANameFirst) {
    EXPECT_EQ(find("INT34C6:00:9"), "pinctrl-bcm2711 4");
}

TEST_F(LineFinderOnAPi, NeedsNoChipOfItsOwnForALineThatNamesOne) {
    EXPECT_EQ(find("INT34C6:00:5", "absent"), "INT34C6:00 5");
}

TEST_F(LineFinderOnAPi, GivesOneChipForAllItsNames) {
    LineFinder finder{*this, ""};
    EXPECT_EQ(finder.find("a0", 24U).chip, finder.find("reset", "gpiochip0:25").chip);
}

TEST_F(LineFinderOnAPi, RefusesANumberThatIsNotOnTheHeader) {
    EXPECT_THAT(find(35U),
                AllOf(StartsWith("pins.a0 = 35 is not on the header"),
                      HasSubstr("if you meant header pin 35, write 19"), EndsWith("\"SD1_CMD\")")));
    EXPECT_THAT(find("GPIO35", "pinctrl-bcm2711"), StartsWith("pins.a0 = \"GPIO35\" is not on the header"));
    EXPECT_THAT(find(39U), AllOf(HasSubstr("from 0 to 27"), EndsWith("\"pinctrl-bcm2711:39\")")));
}

TEST_F(LineFinderOnAPi, GivesTheBoardsOwnLinesToThoseWhoNameThem) {
    EXPECT_EQ(find("SD1_CMD"), "pinctrl-bcm2711 35");
    EXPECT_EQ(find("pinctrl-bcm2711:39"), "pinctrl-bcm2711 39");
    EXPECT_EQ(find(28U), "pinctrl-bcm2711 28") << "a Compute Module brings it out";
    EXPECT_EQ(find(35U, "INT34C6:00"), "INT34C6:00 35");
}

}  // namespace lcdfb::io::line_finder_test
