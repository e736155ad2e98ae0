#pragma once

#include <atomic>
#include <functional>
#include <future>
#include <latch>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

#include "buttons/button_router.hpp"
#include "buttons/display_inputs.hpp"
#include "display/display.hpp"
#include "io/progress.hpp"
#include "job_queue.hpp"
#include "layers/layer_stack.hpp"

namespace lcdfb::daemon {

/// What all displays' threads use. It outlives them.
struct SharedResources {
    io::Hardware& kernel;
    ShmDirectory& directory;
    std::string state_dir;
    /// Called on a display's thread when it goes online or offline; and while `subscribers` is above 0, for
    /// each new frame and setting too.
    std::function<void()> on_change;
    std::atomic<int> subscribers = 0;
    Owners owners{};
};

/// Displays that share lines. They start together.
struct WiresGroup {
    explicit WiresGroup(std::ptrdiff_t displays) : drivers_open{displays} {}

    display::SharedWires wires;
    std::latch drivers_open;
};

/// The thread that carries one display's layers to its hardware. Other threads post jobs to it and read its
/// status, and never wait for it.
class DisplayThread {
public:
    using Work = std::function<void(LayerStack&, display::Display&)>;
    /// Files of another shape are blanked when they are opened. A reload that may be undone puts that off
    /// until the display is online, or a client needs them.
    enum class OpenFiles { at_once, when_needed };

    /// Throws where the process has no descriptor to spare.
    DisplayThread(config::DisplayConfig config, SharedResources& shared, std::shared_ptr<WiresGroup> group,
                  std::shared_ptr<ButtonRouter> router);
    /// Waits for the thread, which must have been told to stop.
    ~DisplayThread();

    /// Starts the thread. It touches neither files nor wires until its predecessors have `finished`.
    void start(std::vector<std::shared_future<void>> predecessors, OpenFiles open_files);
    /// Ends the thread after the jobs that are waiting.
    void stop(config::OnExit on_exit);
    const std::shared_future<void>& finished() const { return finished_; }

    /// Runs `work` and then `done` on the thread, after the display's first attempt to start. The status has
    /// the work's effect by the time of `done`. Neither may throw.
    void post(Work work, std::function<void()> done, JobClass job_class = JobClass::interactive);
    /// The same, with no work.
    void ping(std::function<void()> done);
    /// Ends the layers and borrows whose owners have gone.
    void post_release();
    /// Takes over the layers and buttons of a configuration that is otherwise the same.
    void post_reloaded(const config::DisplayConfig& reloaded);
    /// Passes a button's event on, and wakes the display for a press. Returns whether anybody got it.
    bool route(const input::ButtonEvent& event);
    bool is_waking() const { return waking_; }

    /// False where the thread has hung since the last check. One that is slow, idle or finished is well.
    bool check_progress();

    /// Its layers and buttons are those that the thread was started with.
    const config::DisplayConfig& config() const { return config_; }
    /// Nothing before the first attempt to start.
    std::optional<display::Status> status() const;

private:
    Focus focus() const;
    /// From now on, the focus is not dark.
    void post_wake();
    void run(OpenFiles open_files);
    JobQueue::Job wait_for_job(io::Duration timeout);
    void open(OpenFiles open_files);
    void open_layers();
    void close();
    void release();
    /// Shows what is new in the files.
    void show_changes();
    /// The same, and runs the display's timers. Returns when to call it again.
    io::Time update_display();
    void publish_status();

    const config::DisplayConfig config_;
    SharedResources& shared_;
    std::shared_ptr<WiresGroup> group_;
    std::shared_ptr<ButtonRouter> router_;
    Inotify inotify_;
    JobQueue jobs_;
    io::ThreadProgress progress_;
    std::atomic<bool> waking_ = false;

    // Only the thread itself uses these.
    std::unique_ptr<LayerStack> layers_;
    std::unique_ptr<display::Display> display_;
    DisplayInputs inputs_;
    std::optional<config::OnExit> exit_;
    display::Status latest_;

    mutable std::mutex status_mutex_;
    std::optional<display::Status> status_;
    std::vector<std::string> visible_layers_;
    std::promise<void> finishing_;
    std::shared_future<void> finished_{finishing_.get_future()};
    std::thread thread_;
};

}  // namespace lcdfb::daemon
