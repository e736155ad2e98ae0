#include "chip/scan/spec.hpp"
#include "tests/lib/chip/scan/fixture.hpp"

namespace lcdfb::chip::scan::spec_test {

using namespace test;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

const std::string dpi = "bus = 'dpi'\n";

TEST(SpecNotes, GiveTheDpiModeAndPinTable) {
    const ScanConfig config{dpi + "width = 320\nheight = 240\npins = { dispoff = 24, vlcd = 'GPIO25' }",
                            false};
    EXPECT_THAT(
        chip::traits(config.spec).notes,
        ElementsAre(HasSubstr("240 lines of 80 clocks at 70 Hz"), HasSubstr("DPI mode: 204x485 at 3553 kHz"),
                    "config.txt: dtoverlay=lcdfb-dpi", "GPIO4   pixel bit 0   XCK",
                    "GPIO5   pixel bit 1   LP", "GPIO6   pixel bit 2   FLM", "GPIO7   pixel bit 3   FR",
                    "GPIO8   pixel bit 4   D0", "GPIO9   pixel bit 5   D1", "GPIO10  pixel bit 6   D2",
                    "GPIO11  pixel bit 7   D3"));
    const ScanConfig both_halves{dpi + "data_bits = 8\ndual_scan = true"};
    EXPECT_THAT(chip::traits(both_halves.spec).notes,
                testing::AllOf(Contains("config.txt: dtoverlay=lcdfb-dpi,data16"),
                               Contains("GPIO23  pixel bit 19  D7 (lower half)")));
}

}  // namespace lcdfb::chip::scan::spec_test
