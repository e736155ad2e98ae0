#include "client/retry.hpp"

#include "tests/lib/client/fixture.hpp"

namespace lcdfb::client::retry_test {

using namespace std::chrono_literals;
using test::fails_with;
using testing::ElementsAre;

class Retry : public testing::Test {
protected:
    /// Fails so many times, and then succeeds.
    void run(const RetrySchedule& schedule, int failures, ErrorKind kind = ErrorKind::offline) {
        const auto work = [&] {
            if (++attempts <= failures) {
                throw Error{kind, "attempt " + std::to_string(attempts)};
            }
        };
        retry(
            schedule, work, [](const Error& error) { return error.is_temporary(); }, clock);
    }

    test::PauseRecorder clock;
    int attempts = 0;
};

TEST_F(Retry, StopsAtTheFirstSuccess) {
    run({.limit = 5s}, 2);
    EXPECT_THAT(clock.pauses, ElementsAre(100, 100));
}

TEST_F(Retry, TriesOnceMoreAtTheLimitAndLetsThatErrorOut) {
    EXPECT_THAT([&] { run({.limit = 1s}, 99); }, fails_with(ErrorKind::offline, "attempt 11"));
}

TEST_F(Retry, TriesOnceWithoutALimit) {
    EXPECT_THAT([&] { run({}, 1); }, fails_with(ErrorKind::offline, "attempt 1"));
    EXPECT_TRUE(clock.pauses.empty());
}

TEST_F(Retry, LetsALastingErrorOutAtOnce) {
    EXPECT_THAT([&] { run({.limit = 5s}, 1, ErrorKind::invalid); },
                fails_with(ErrorKind::invalid, "attempt 1"));
}

TEST_F(Retry, LengthensItsPauses) {
    run({.limit = 5s, .pause = 1ms, .growth = 2}, 4);
    EXPECT_THAT(clock.pauses, ElementsAre(1, 2, 4, 8));
}

}  // namespace lcdfb::client::retry_test
