#include "io/progress.hpp"

#include <gtest/gtest.h>

#include <thread>

#include "io/pins.hpp"
#include "sim/board.hpp"

namespace lcdfb::io::progress_test {

template <typename Action>
void on_a_watched_thread(Action action) {
    ThreadProgress progress;
    std::thread{[&] {
        progress.watch_this_thread();
        progress.check();
        action(progress);
    }}.join();
}

TEST(Progress, IsMadeByEachCallThatMovesAPin) {
    on_a_watched_thread([](ThreadProgress& progress) {
        sim::Board board;
        Pins pins{board, {.pins = {{"e", {17U}}}}, {{.name = "e"}}};
        EXPECT_FALSE(progress.check());
        pins.set(1, 1);
        EXPECT_TRUE(progress.check());
        EXPECT_FALSE(progress.check());
    });
}

TEST(Progress, IsNotAskedOfAThreadThatWaitsOnPurpose) {
    on_a_watched_thread([](ThreadProgress& progress) {
        {
            const ExpectedWait waiting;
            EXPECT_TRUE(progress.check());
            EXPECT_TRUE(progress.check());
        }
        EXPECT_TRUE(progress.check());
        EXPECT_FALSE(progress.check());
    });
}

TEST(Progress, OfAnotherThreadDoesNotCount) {
    on_a_watched_thread([](ThreadProgress& progress) {
        std::thread{note_progress}.join();
        EXPECT_FALSE(progress.check());
    });
}

}  // namespace lcdfb::io::progress_test
