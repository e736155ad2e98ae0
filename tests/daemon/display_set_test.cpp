#include "display_set.hpp"

#include <gmock/gmock.h>

#include "display/simulate/page.hpp"
#include "tests/daemon/display_set_fixture.hpp"
#include "tests/support/pictures.hpp"

namespace lcdfb::daemon::display_set_test {

using namespace std::chrono_literals;
using test::simulated_display;
using testing::ElementsAre;

class DisplaySetOfThreads : public test::DisplaySetFixture {
protected:
    std::vector<std::string> names() const {
        std::vector<std::string> result;
        for (const auto& thread : displays_->threads()) {
            result.push_back(thread->config().name);
        }
        return result;
    }

    display::Status status(const std::string& name) const {
        return displays_->find(name)->status().value_or(display::Status{});
    }
};

TEST_F(DisplaySetOfThreads, StartsEachDisplayAndListsThemInTheFilesOrder) {
    configure(simulated_display("b") + simulated_display("a"));
    wait_for_displays();
    EXPECT_THAT(names(), ElementsAre("b", "a"));
    EXPECT_TRUE(status("a").online);
    EXPECT_TRUE(status("b").online);
    EXPECT_EQ(displays_->find("c"), nullptr);
}

TEST_F(DisplaySetOfThreads, ReplacesOnlyTheDisplaysWhoseKeysChanged) {
    configure(simulated_display("same") + simulated_display("changed") + simulated_display("gone"));
    const auto before = displays_->threads();
    configure(simulated_display("new") + simulated_display("changed", "contrast=7") +
              simulated_display("same"));
    wait_for_displays();
    EXPECT_THAT(names(), ElementsAre("new", "changed", "same"));
    EXPECT_EQ(displays_->find("same"), before[0].get());
    EXPECT_EQ(status("changed").settings.contrast, 7);
    EXPECT_EQ(before[0]->finished().wait_for(0s), std::future_status::timeout);
    EXPECT_EQ(before[1]->finished().wait_for(0s), std::future_status::ready);
    EXPECT_EQ(before[2]->finished().wait_for(0s), std::future_status::ready);
}

TEST_F(DisplaySetOfThreads, StartsAReplacementOnlyWhenItsPredecessorHasFinished) {
    configure(simulated_display("a"));
    block("a");
    configure(simulated_display("a", "contrast=7"));
    loop_.run_for(100ms);
    EXPECT_FALSE(displays_->find("a")->status());
    unblock();
    wait_for_displays();
    EXPECT_TRUE(status("a").online);
}

TEST_F(DisplaySetOfThreads, AnswersAPingOnlyWhenNoDisplayIsStuck) {
    configure(simulated_display("stuck") + simulated_display("well"));
    block("stuck");
    int answers = 0;
    bool well_answered = false;
    displays_->ping_all([&] { ++answers; });
    displays_->find("well")->ping([&] { displays_->post_to_socket_thread([&] { well_answered = true; }); });
    ASSERT_TRUE(run_until([&] { return well_answered; }));
    EXPECT_EQ(answers, 0);
    unblock();
    wait_for_displays();
    EXPECT_EQ(answers, 1);
}

TEST_F(DisplaySetOfThreads, FinishesWaitingJobsBeforeItStops) {
    configure(simulated_display("a"));
    block("a");
    int done = 0;
    for (int job = 0; job < 5; ++job) {
        displays_->find("a")->post([](LayerStack&, display::Display&) {}, [&] { ++done; }, JobClass::bulk);
    }
    configure(simulated_display("b"));
    unblock();
    displays_.reset();
    EXPECT_EQ(done, 5);
}

// A display that takes itself for real, so that its model outlives it.
class DisplaySetOnABoard : public DisplaySetOfThreads {
protected:
    void SetUp() override {
        const auto displays =
            config::parse_config(
                "[display.a]\nchip='nt7502'\nwidth=32\nheight=16\nbus='spi'\nspi='/dev/spidev0.0'\n"
                "pins={a0=24, reset=25}\nheal_seconds=0\non_exit='keep'",
                "test")
                .displays;
        model_ = display::attach_model(board, std::get<chip::PageSpec>(displays[0].spec), displays[0].wiring);
        displays_->configure(displays);
        displays_->find("a")->post(
            [&](LayerStack& layers, display::Display& display) {
                layers.find("").canvas->write_text({.text = "Hi"});
                layers.take_frame(layers.find(""));
                display.show(layers.picture());
            },
            [] {});
        wait_for_displays();
    }

    std::unique_ptr<sim::Model> model_;
};

TEST_F(DisplaySetOnABoard, LeavesADisplayAsOnExitSays) {
    pixel::Bitmap greeting{32, 16};
    pixel::draw_text(greeting, 0, 0, U"Hi");
    displays_.reset();
    EXPECT_EQ(model_->picture(), greeting);
    EXPECT_FALSE(board.claimed(24U));
}

TEST_F(DisplaySetOnABoard, PutsARemovedDisplayIntoPowerSaveWhateverItsOnExit) {
    ASSERT_NE(model_->picture(), pixel::Bitmap(32, 16));
    configure(simulated_display("b"));
    wait_for_displays();
    EXPECT_EQ(model_->picture(), pixel::Bitmap(32, 16));
    EXPECT_FALSE(board.claimed(24U));
}

}  // namespace lcdfb::daemon::display_set_test
