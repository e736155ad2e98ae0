#include "client/program/exit_status.hpp"

#include <gmock/gmock.h>

namespace lcdfb::client::exit_status_test {

TEST(ExitStatus, IsTheProgramsOwnOrTellsFailureFromWrongUsage) {
    testing::internal::CaptureStderr();
    EXPECT_EQ(exit_status_of([] { return 3; }), 3);
    EXPECT_EQ(exit_status_of([]() -> int { throw std::runtime_error{"failed"}; }), 1);
    EXPECT_EQ(exit_status_of([]() -> int { throw UsageError{"wrong"}; }), 2);
    EXPECT_THAT(testing::internal::GetCapturedStderr(), testing::MatchesRegex(".*: failed\n.*: wrong\n"));
}

}  // namespace lcdfb::client::exit_status_test
