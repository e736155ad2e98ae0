#pragma once

#include <atomic>
#include <functional>
#include <future>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

#include "display/display.hpp"
#include "display/job_queue.hpp"
#include "drawing/canvas.hpp"

namespace lcdfb::daemon {

/// One display with its files, on a thread of its own. Other threads hand it jobs and read its status, and
/// never wait for it.
class Screen {
public:
    using Lane = display::JobQueue::Lane;

    /// What all screens have in common. It outlives them.
    struct Commons {
        io::Hardware& kernel;
        ShmDirectory& directory;
        std::string state_dir;
        /// Called on a screen's thread when it goes online or offline; and while `listeners` is above 0, for
        /// each new frame and setting too.
        std::function<void()> on_change;
        std::atomic<int> listeners = 0;
    };

    /// What a job works with.
    struct Stage {
        Canvas& canvas;
        display::Display& display;
    };

    /// Displays that share lines share `turn`. Throws where the process has no descriptor to spare.
    Screen(config::DisplayConfig config, Commons& commons, std::shared_ptr<std::mutex> turn);
    /// Waits for the thread, which must have been told to stop.
    ~Screen();

    /// Starts the thread. It touches neither files nor wires until the screens before it have `finished`.
    void start(std::vector<std::shared_future<void>> predecessors);
    /// Ends the thread after the jobs that are waiting.
    void stop(config::OnExit on_exit);
    const std::shared_future<void>& finished() const { return finished_; }

    /// Runs `work` and then `done` on the screen's thread, after its first attempt to start. The status has
    /// the work's effect by the time of `done`. Neither may throw.
    void post(std::function<void(Stage&)> work, std::function<void()> done, Lane lane = Lane::usual);

    const config::DisplayConfig& config() const { return config_; }
    /// Nothing before the first attempt to start.
    std::optional<display::Status> status() const;

private:
    void run();
    /// Returns when to come again.
    io::Time attend();
    void publish();

    const config::DisplayConfig config_;
    Commons& commons_;
    std::shared_ptr<std::mutex> turn_;
    Watcher watcher_;
    display::JobQueue jobs_;

    // For the screen's thread alone.
    Stage* stage_ = nullptr;
    std::optional<config::OnExit> exit_;
    display::Status latest_;

    mutable std::mutex status_mutex_;
    std::optional<display::Status> status_;
    std::promise<void> finishing_;
    std::shared_future<void> finished_{finishing_.get_future()};
    std::thread thread_;
};

}  // namespace lcdfb::daemon
