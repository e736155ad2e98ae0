#include "display_thread.hpp"

#include <pthread.h>

#include <cstdlib>

#include "display/report.hpp"

namespace lcdfb::daemon {

DisplayThread::DisplayThread(config::DisplayConfig config, SharedResources& shared,
                             std::shared_ptr<WiresGroup> group, std::shared_ptr<ButtonRouter> router)
    : config_{std::move(config)},
      shared_{shared},
      group_{std::move(group)},
      router_{std::move(router)},
      inputs_{config_, shared.kernel, [this](const input::ButtonEvent& event) { route(event); }} {}

DisplayThread::~DisplayThread() {
    if (thread_.joinable()) {
        thread_.join();
    }
}

void DisplayThread::start(std::vector<std::shared_future<void>> predecessors, OpenFiles open_files) {
    thread_ = std::thread{[this, predecessors = std::move(predecessors), open_files] {
        constexpr std::size_t longest_thread_name = 15;
        ::pthread_setname_np(::pthread_self(), config_.name.substr(0, longest_thread_name).c_str());
        progress_.watch_this_thread();
        for (const auto& predecessor : predecessors) {
            const io::ExpectedWait waiting;
            predecessor.wait();
        }
        try {
            run(open_files);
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
            open_layers();
            // What a client wrote before it asked comes first.
            show_changes();
            work(*layers_, *display_);
            publish_status();
            done();
        },
        job_class);
}

void DisplayThread::ping(std::function<void()> done) {
    jobs_.post(
        [this, done = std::move(done)] {
            show_changes();
            publish_status();
            done();
        },
        JobClass::interactive);
}

void DisplayThread::post_release() {
    jobs_.post([this] { release(); }, JobClass::interactive);
}

void DisplayThread::post_reloaded(const config::DisplayConfig& reloaded) {
    jobs_.post(
        [this, layers = reloaded.layers, inputs = reloaded.inputs] {
            open_layers();
            layers_->configure(layers);
            display_->show(layers_->picture());
            inputs_.configure(inputs);
        },
        JobClass::interactive);
}

bool DisplayThread::route(const input::ButtonEvent& event) {
    const bool delivered = router_->route(event, focus());
    if (event.action == input::Action::press) {
        post_wake();
    }
    return delivered;
}

void DisplayThread::post_wake() {
    const bool may_rest = config_.blank_after > io::Duration{} || config_.idle_after > io::Duration{};
    if (may_rest && !waking_.exchange(true)) {
        jobs_.post(
            [this] {
                display_->wake();
                publish_status();
                waking_ = false;
            },
            JobClass::interactive);
    }
}

bool DisplayThread::check_progress() {
    return progress_.check() || finished_.wait_for(std::chrono::seconds{0}) == std::future_status::ready;
}

std::optional<display::Status> DisplayThread::status() const {
    const std::lock_guard lock{status_mutex_};
    return status_;
}

Focus DisplayThread::focus() const {
    // Read first: once it is false again, the status is that after the wake.
    const bool waking = waking_;
    const std::lock_guard lock{status_mutex_};
    const bool rests = status_ && (status_->blanked || status_->idle);
    return {.visible_layers = visible_layers_,
            .dark = rests && status_->settings.power != chip::Power::on && !waking};
}

void DisplayThread::run(OpenFiles open_files) {
    open(open_files);
    while (!exit_) {
        const io::Time due = update_display();
        publish_status();
        if (const auto job = wait_for_job(due - shared_.kernel.clock().now())) {
            job();
        }
    }
    while (const auto job = wait_for_job({})) {
        job();
    }
    close();
}

void DisplayThread::open(OpenFiles open_files) {
    const auto place_cursor = [this](const std::string& layer, int row, int column) {
        return layers_ ? layers_->place_cursor(layer, row, column) : display::CursorPlace{.hidden = true};
    };
    display_ = std::make_unique<display::Display>(
        config_, display::Display::Dependencies{.kernel = shared_.kernel,
                                                .clock = shared_.kernel.clock(),
                                                .wires = group_->wires,
                                                .state_dir = shared_.state_dir,
                                                .place_cursor = place_cursor});
    if (open_files == OpenFiles::at_once) {
        open_layers();
    }
    std::vector<display::Borrow> borrows = shared_.owners.take_borrows(config_.name);
    std::erase_if(borrows, [&](const display::Borrow& borrow) {
        return !borrow.setting->allows(config_, borrow.value);
    });
    display_->change_borrows([](const display::Borrow&) { return false; }, borrows);
    release();
    if (!config_.wiring.shared.empty()) {
        display_->open_driver();
        const io::ExpectedWait waiting;
        group_->drivers_open.arrive_and_wait();
    }
    display_->run_timers();
    // The display has had the first claim on its lines.
    inputs_.configure(config_.inputs);
}

void DisplayThread::open_layers() {
    if (!layers_) {
        layers_ = std::make_unique<LayerStack>(LayerStack::Dependencies{.config = config_,
                                                                        .directory = shared_.directory,
                                                                        .inotify = inotify_,
                                                                        .clock = shared_.kernel.clock(),
                                                                        .owners = shared_.owners});
        display_->show(layers_->picture());
    }
}

void DisplayThread::close() {
    inputs_.close();
    show_changes();
    release();
    shared_.owners.leave_borrows(config_.name, display_->setting_sources().borrows);
    display_->shut_down(exit_.value_or(config_.on_exit), layers_ ? layers_->render(config_.exit_message)
                                                                 : display::blank_frame(config_.traits));
    // A successor may want the same files.
    display_.reset();
    layers_.reset();
}

void DisplayThread::release() {
    if (layers_) {
        layers_->remove_ownerless();
        display_->show(layers_->picture());
    }
    display_->change_borrows(
        [&](const display::Borrow& borrow) { return !shared_.owners.contains(borrow.owner); });
}

JobQueue::Job DisplayThread::wait_for_job(io::Duration timeout) {
    const io::ExpectedWait waiting;
    return jobs_.wait(inotify_.descriptor(), timeout);
}

void DisplayThread::show_changes() {
    if (!layers_ && !display_->online()) {
        return;
    }
    open_layers();
    const Canvas::Change change = layers_->poll(display_->lit());
    if (change == Canvas::Change::picture) {
        display_->show(layers_->picture());
    } else if (change == Canvas::Change::animation) {
        display_->animate(layers_->picture());
    }
}

io::Time DisplayThread::update_display() {
    const std::pair before{display_->lit(), display_->online()};
    show_changes();
    // First, since reading may take the display offline, which sets a timer.
    const io::Time poll_at = inputs_.poll(*display_);
    const io::Time due = std::min(poll_at, display_->run_timers());
    // Marquees start and stop with the glass, and polled buttons with the bus.
    return std::pair{display_->lit(), display_->online()} != before ? io::Time{}
           : layers_                                                ? std::min(due, layers_->due())
                                                                    : due;
}

void DisplayThread::publish_status() {
    display_->read_status(latest_);
    bool changed = false;
    {
        const std::lock_guard lock{status_mutex_};
        changed = !status_ || status_->online != latest_.online ||
                  (shared_.subscribers > 0 &&
                   (status_->totals.frames != latest_.totals.frames ||
                    status_->settings != latest_.settings || status_->idle != latest_.idle));
        status_ = latest_;
        if (layers_) {
            visible_layers_ = layers_->visible_layers();
        }
    }
    if (changed) {
        shared_.on_change();
    }
}

}  // namespace lcdfb::daemon
