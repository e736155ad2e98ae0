#include <gtest/gtest.h>

#include "chip/scan/guard_protocol.hpp"

namespace lcdfb::chip::scan::guard_protocol_test {

TEST(GuardProtocol, CarriesTheOptionsThroughTheCommandLine) {
    const GuardOptions options{
        .wiring = {.gpiochip = "", .pins = {{"dispoff", {24U}}, {"vlcd", {"7 up"}}}, .inverted = {"vlcd"}},
        .priority = 51};
    const GuardOptions parsed = parse_guard_arguments(guard_arguments(options)).value_or(GuardOptions{});
    EXPECT_EQ(parsed.wiring.pins, options.wiring.pins);
    EXPECT_EQ(parsed.wiring.inverted, options.wiring.inverted);
    EXPECT_EQ(parsed.priority, 51);
    EXPECT_FALSE(parse_guard_arguments({"lcdfbd", "--guard"}));
}

}  // namespace lcdfb::chip::scan::guard_protocol_test
