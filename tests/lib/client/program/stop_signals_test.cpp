#include "client/program/stop_signals.hpp"

#include <gtest/gtest.h>

#include "client/wait.hpp"

namespace lcdfb::client::stop_signals_test {

bool is_blocked(int signal) {
    sigset_t mask{};
    ::pthread_sigmask(SIG_BLOCK, nullptr, &mask);
    return ::sigismember(&mask, signal) == 1;
}

TEST(StopSignals, MakeTheDescriptorReadableUntilTheyAreConsumed) {
    StopSignals stop;
    EXPECT_FALSE(stop.consume());
    ::raise(SIGTERM);
    ::raise(SIGINT);
    EXPECT_TRUE(wait_until_readable({stop.descriptor()}, Deadline::clock::now()));
    EXPECT_TRUE(stop.consume());
    EXPECT_FALSE(wait_until_readable({stop.descriptor()}, Deadline::clock::now()));
    stop.unblock();
}

TEST(StopSignals, AreOnlyThoseNamedAndCanBeUnblocked) {
    StopSignals stop{SIGHUP};
    EXPECT_TRUE(is_blocked(SIGHUP));
    EXPECT_FALSE(is_blocked(SIGTERM));
    stop.unblock();
    EXPECT_FALSE(is_blocked(SIGHUP));
}

}  // namespace lcdfb::client::stop_signals_test
