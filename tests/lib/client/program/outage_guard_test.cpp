#include "client/program/outage_guard.hpp"

#include <sstream>

#include "tests/lib/client/fixture.hpp"

namespace lcdfb::client::outage_guard_test {

using namespace std::chrono_literals;
using test::fails_with;
using testing::ElementsAre;
using Warn = OutagePolicy::Warn;

OutagePolicy policy(Warn warn, const std::string& recovery_notice = "") {
    return {[](const std::exception& failure) { return describe_temporary(failure); }, warn, recovery_notice};
}

/// The last word of each line that is logged for these attempts: a failure's text, or "ok".
std::vector<std::string> logged(const OutagePolicy& chosen, const std::vector<std::string>& outcomes) {
    OutageGuard guard{chosen};
    testing::internal::CaptureStderr();
    for (const std::string& outcome : outcomes) {
        const bool succeeded = guard.attempt([&] {
            if (outcome != "ok") {
                throw Error{ErrorKind::offline, outcome};
            }
        });
        EXPECT_EQ(succeeded, outcome == "ok");
        EXPECT_EQ(guard.failure().value_or("ok"), outcome);
    }
    std::istringstream log{testing::internal::GetCapturedStderr()};
    std::vector<std::string> words;
    for (std::string line; std::getline(log, line);) {
        words.push_back(line.substr(line.rfind(' ') + 1));
    }
    return words;
}

TEST(OutageGuard, WarnsAsOftenAsItsPolicySays) {
    const std::vector<std::string> outcomes{"a", "a", "b", "ok", "b"};
    EXPECT_THAT(logged(policy(Warn::never), outcomes), ElementsAre());
    EXPECT_THAT(logged(policy(Warn::once), outcomes), ElementsAre("a", "b"));
    EXPECT_THAT(logged(policy(Warn::on_each_change), outcomes), ElementsAre("a", "b", "b"));
}

TEST(OutageGuard, LogsNoEmptyTextAndEachRecoveryOnce) {
    EXPECT_THAT(logged(policy(Warn::once, "back"), {"ok", "", "ok", "ok"}), ElementsAre("back"));
}

TEST(OutageGuard, LetsOutWhatItsPolicyDoesNotDescribe) {
    OutageGuard guard{policy(Warn::never)};
    EXPECT_THROW(guard.attempt([] { throw Error{ErrorKind::invalid, ""}; }), Error);
    EXPECT_THROW(guard.attempt([] { throw std::range_error{""}; }), std::range_error);
}

TEST(OutageGuard, RepeatsWorkThatMustNotBeLostUntilTheLimit) {
    OutageGuard guard{policy(Warn::never)};
    test::PauseRecorder clock;
    const auto offline = [] { throw Error{ErrorKind::offline, "unplugged"}; };
    EXPECT_THAT([&] { guard.attempt_for(5s, offline, clock); }, fails_with(ErrorKind::offline, "unplugged"));
    EXPECT_EQ(clock.now(), 5s);
    guard.attempt_for(
        5s, [] {}, clock);
    EXPECT_EQ(guard.failure(), std::nullopt);
}

TEST(OutageGuard, CanDescribeAMissingDaemonInOtherWords) {
    EXPECT_EQ(describe_temporary(Error{ErrorKind::no_daemon, "start it"}, "waiting"), "waiting");
    EXPECT_EQ(describe_temporary(Error{ErrorKind::offline, "unplugged"}, "waiting"), "unplugged");
}

}  // namespace lcdfb::client::outage_guard_test
