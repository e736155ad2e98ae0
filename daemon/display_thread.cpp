#include "display_thread.hpp"

#include <pthread.h>

#include <cstdlib>

#include "display/report.hpp"

namespace lcdfb::daemon {

DisplayThread::DisplayThread(config::DisplayConfig config, SharedResources& shared,
                             std::shared_ptr<std::mutex> wires_mutex)
    : config_{std::move(config)}, shared_{shared}, wires_mutex_{std::move(wires_mutex)} {}

DisplayThread::~DisplayThread() {
    if (thread_.joinable()) {
        thread_.join();
    }
}

void DisplayThread::start(std::vector<std::shared_future<void>> predecessors) {
    thread_ = std::thread{[this, predecessors = std::move(predecessors)] {
        constexpr std::size_t longest_thread_name = 15;
        ::pthread_setname_np(::pthread_self(), config_.name.substr(0, longest_thread_name).c_str());
        progress_.watch_this_thread();
        for (const auto& predecessor : predecessors) {
            const io::ExpectedWait waiting;
            predecessor.wait();
        }
        try {
            run();
        } catch (const std::exception& error) {
            // The display handles failing devices itself. Only a restart cures what gets here.
            display::report(config_, io::Priority::error, error.what());
            std::_Exit(EXIT_FAILURE);
        }
        finishing_.set_value();
    }};
}

void DisplayThread::stop(config::OnExit on_exit) {
    jobs_.post([this, on_exit] { exit_ = on_exit; }, JobClass::interactive);
}

void DisplayThread::post(Work work, std::function<void()> done, JobClass job_class) {
    jobs_.post(
        [this, work = std::move(work), done = std::move(done)] {
            // What a client wrote before it asked comes first.
            update_display();
            work(*canvas_, *display_);
            publish_status();
            done();
        },
        job_class);
}

void DisplayThread::ping(std::function<void()> done) {
    post([](Canvas&, display::Display&) {}, std::move(done));
}

bool DisplayThread::check_progress() {
    return progress_.check() || finished_.wait_for(std::chrono::seconds{0}) == std::future_status::ready;
}

std::optional<display::Status> DisplayThread::status() const {
    const std::lock_guard lock{status_mutex_};
    return status_;
}

void DisplayThread::run() {
    io::Clock& clock = shared_.kernel.clock();
    canvas_ = Canvas::open(
        {.config = config_, .directory = shared_.directory, .inotify = inotify_, .clock = clock});
    display_ = std::make_unique<display::Display>(
        config_, display::Display::Dependencies{.kernel = shared_.kernel,
                                                .clock = clock,
                                                .wires_mutex = *wires_mutex_,
                                                .state_dir = shared_.state_dir});
    display_->show(canvas_->frame());
    display_->run_timers();
    while (!exit_) {
        const io::Time due = update_display();
        publish_status();
        if (const auto job = wait_for_job(due - clock.now())) {
            job();
        }
    }
    while (const auto job = wait_for_job({})) {
        job();
    }
    update_display();
    display_->shut_down(*exit_, canvas_->render(config_.exit_message));
    // A successor may want the same files.
    display_.reset();
    canvas_.reset();
}

JobQueue::Job DisplayThread::wait_for_job(io::Duration timeout) {
    const io::ExpectedWait waiting;
    return jobs_.wait(inotify_.descriptor(), timeout);
}

io::Time DisplayThread::update_display() {
    const bool was_lit = display_->lit();
    const Canvas::Change change = canvas_->poll(was_lit);
    if (change == Canvas::Change::picture) {
        display_->show(canvas_->frame());
    } else if (change == Canvas::Change::animation) {
        display_->animate(canvas_->frame());
    }
    const io::Time due = std::min(display_->run_timers(), canvas_->due());
    // Marquees start and stop with the glass.
    return display_->lit() == was_lit ? due : io::Time{};
}

void DisplayThread::publish_status() {
    display_->read_status(latest_);
    bool changed = false;
    {
        const std::lock_guard lock{status_mutex_};
        changed = !status_ || status_->online != latest_.online ||
                  (shared_.subscribers > 0 && (status_->totals.frames != latest_.totals.frames ||
                                               status_->settings != latest_.settings));
        status_ = latest_;
    }
    if (changed) {
        shared_.on_change();
    }
}

}  // namespace lcdfb::daemon
