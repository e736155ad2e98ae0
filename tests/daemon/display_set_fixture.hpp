#pragma once

#include <gtest/gtest.h>

#include <future>
#include <optional>

#include "display_set.hpp"
#include "rpc/asio.hpp"
#include "tests/daemon/shm_fixture.hpp"

#include <boost/asio/executor_work_guard.hpp>

namespace lcdfb::test {

/// The table of a small simulated display that does nothing by itself.
inline std::string simulated_display(const std::string& name, const std::string& keys = "") {
    return "[display." + name + "]\nbackend='sim'\nchip='nt7502'\nwidth=32\nheight=16\nheal_seconds=0\n" +
           keys + '\n';
}

/// Displays on their own threads, with the test's thread as the socket thread.
class DisplaySetFixture : public testing::Test, protected ShmFixture {
protected:
    void TearDown() override {
        unblock();
        displays_.reset();
    }

    void configure(const std::string& toml) {
        displays_->configure(config::parse_config(toml, "test").displays);
    }

    /// Runs the event loop until `condition` holds; false if it doesn't within a generous time.
    template <typename Condition>
    bool run_until(Condition condition) {
        const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds{30};
        while (!condition()) {
            if (std::chrono::steady_clock::now() > deadline) {
                return false;
            }
            loop_.run_one_for(std::chrono::milliseconds{10});
        }
        return true;
    }

    /// Until every display has done the jobs that were posted to it.
    void wait_for_displays() {
        const auto answered = std::make_shared<bool>(false);
        displays_->ping_all([answered] { *answered = true; });
        ASSERT_TRUE(run_until([&] { return *answered; }));
    }

    /// Keeps a display's thread busy, as a hung bus would, until unblock().
    void block(const std::string& name) {
        const auto released = blocker_.emplace().get_future().share();
        displays_->find(name)->post([released](daemon::LayerStack&, display::Display&) { released.wait(); },
                                    [] {});
    }
    void unblock() { blocker_.reset(); }

    boost::asio::io_context loop_;
    boost::asio::executor_work_guard<boost::asio::io_context::executor_type> keep_running_{
        loop_.get_executor()};
    daemon::SharedResources shared_{
        .kernel = board, .directory = directory, .state_dir = scratch / "state", .on_change = [] {}};
    std::unique_ptr<daemon::DisplaySet> displays_ = std::make_unique<daemon::DisplaySet>(
        shared_, [this](std::function<void()> action) { boost::asio::post(loop_, std::move(action)); });

private:
    std::optional<std::promise<void>> blocker_;
};

}  // namespace lcdfb::test
