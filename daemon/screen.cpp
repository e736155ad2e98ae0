#include "screen.hpp"

#include <pthread.h>

#include <cstdlib>

namespace lcdfb::daemon {

Screen::Screen(config::DisplayConfig config, Commons& commons, std::shared_ptr<std::mutex> turn)
    : config_{std::move(config)}, commons_{commons}, turn_{std::move(turn)} {}

Screen::~Screen() {
    if (thread_.joinable()) {
        thread_.join();
    }
}

void Screen::start(std::vector<std::shared_future<void>> predecessors) {
    thread_ = std::thread{[this, predecessors = std::move(predecessors)] {
        constexpr std::size_t longest_thread_name = 15;
        ::pthread_setname_np(::pthread_self(), config_.name.substr(0, longest_thread_name).c_str());
        for (const auto& predecessor : predecessors) {
            predecessor.wait();
        }
        try {
            run();
        } catch (const std::exception& error) {
            // Failing devices are handled further in. What gets here is mended only by a new start.
            display::report(config_, io::Priority::error, error.what());
            std::_Exit(EXIT_FAILURE);
        }
        finishing_.set_value();
    }};
}

void Screen::stop(config::OnExit on_exit) {
    jobs_.post([this, on_exit] { exit_ = on_exit; }, Lane::usual);
}

void Screen::post(std::function<void(Stage&)> work, std::function<void()> done, Lane lane) {
    jobs_.post(
        [this, work = std::move(work), done = std::move(done)] {
            // What a client wrote before it asked comes first.
            attend();
            work(*stage_);
            publish();
            done();
        },
        lane);
}

std::optional<display::Status> Screen::status() const {
    const std::lock_guard lock{status_mutex_};
    return status_;
}

void Screen::run() {
    io::Clock& clock = commons_.kernel.clock();
    const auto canvas = Canvas::open(
        {.config = config_, .directory = commons_.directory, .watcher = watcher_, .clock = clock});
    display::Display display{
        config_,
        {.kernel = commons_.kernel, .clock = clock, .turn = *turn_, .state_dir = commons_.state_dir}};
    Stage stage{*canvas, display};
    stage_ = &stage;
    display.show(canvas->frame());
    display.attend();
    while (!exit_) {
        const io::Time due = attend();
        publish();
        if (const auto job = jobs_.wait(watcher_.descriptor(), due - clock.now())) {
            job();
        }
    }
    while (const auto job = jobs_.wait(watcher_.descriptor(), {})) {
        job();
    }
    attend();
    display.shut_down(*exit_, canvas->render(config_.exit_message));
    stage_ = nullptr;
}

io::Time Screen::attend() {
    Canvas& canvas = stage_->canvas;
    display::Display& display = stage_->display;
    const bool was_lit = display.lit();
    const Canvas::Change change = canvas.attend(was_lit);
    if (change == Canvas::Change::picture) {
        display.show(canvas.frame());
    } else if (change == Canvas::Change::animation) {
        display.animate(canvas.frame());
    }
    const io::Time due = std::min(display.attend(), canvas.due());
    // Marquees start and stop with the glass.
    return display.lit() == was_lit ? due : io::Time{};
}

void Screen::publish() {
    stage_->display.read_status(latest_);
    bool worth_telling = false;
    {
        const std::lock_guard lock{status_mutex_};
        worth_telling = !status_ || status_->online != latest_.online ||
                        (commons_.listeners > 0 && (status_->totals.frames != latest_.totals.frames ||
                                                    status_->settings != latest_.settings));
        status_ = latest_;
    }
    if (worth_telling) {
        commons_.on_change();
    }
}

}  // namespace lcdfb::daemon
