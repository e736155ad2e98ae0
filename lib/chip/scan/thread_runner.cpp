#include <fmt/core.h>
#include <pthread.h>

#include <atomic>
#include <exception>
#include <future>
#include <thread>

#include "chip/scan/realtime.hpp"
#include "chip/scan/runner.hpp"
#include "io/error.hpp"
#include "io/progress.hpp"

namespace lcdfb::chip::scan {
namespace {

using namespace std::chrono_literals;

constexpr io::Duration poll_interval = 1ms;
// Counted rather than timed, so that a stopped process doesn't time out when it continues.
constexpr int timeout_polls = 5000;

// The threads meet only in atomics, so that the scan never waits for a lock or makes a call to wake anyone.
class ThreadRunner final : public EngineRunner {
public:
    ThreadRunner(ScanEngine& engine, const ScanSpec& spec) : engine_{engine}, spec_{spec} {}
    ~ThreadRunner() override { stop(); }

    std::vector<std::string> prepare(int priority) override {
        priority_ = priority;
        return std::async(std::launch::async,
                          [this] {
                              std::vector<std::string> warnings = become_realtime();
                              if (std::string warning = engine_.prepare(); !warning.empty()) {
                                  warnings.push_back(std::move(warning));
                              }
                              return warnings;
                          })
            .get();
    }

    void start() override {
        stopping_ = failed_ = false;
        thread_ = std::thread{[this] { run(); }};
        wait_until_shown();
        const unsigned before = plays_;
        const unsigned warm_up = engine_.plays_in_a_cycle() == 1 ? 2 : 3;
        for (unsigned play = 0; play < warm_up; ++play) {
            await([&] { return plays_ - before > play; });
        }
    }

    void wait_until_shown() override {
        await([&] { return !engine_.has_offer(); });
    }

    void check() override {
        if (failed_) {
            std::rethrow_exception(failure_);
        }
    }

    void refresh_model() override {}

    void stop() override {
        if (thread_.joinable()) {
            stopping_ = true;
            thread_.join();
        }
    }

private:
    std::vector<std::string> become_realtime() const {
        std::vector<std::string> warnings;
        ::pthread_setname_np(::pthread_self(), "lcdfb-scan");
        minimize_timer_slack();
        if (!lock_memory()) {
            warnings.emplace_back(
                "cannot lock memory, so the scan may stall on a page fault; install the drop-in "
                "nt7701-realtime.conf, or set ulimit -l unlimited");
        }
        if (spec_.cpu && !bind_to_cpu(*spec_.cpu)) {
            warnings.push_back(fmt::format(
                "cannot scan on CPU {}, so any will do; set cpu to one that the daemon may use", *spec_.cpu));
        }
        if (take_priority(priority_) == 0) {
            warnings.push_back(
                fmt::format("no real-time priority, so the picture may flicker or go dark under load; "
                            "install the drop-in nt7701-realtime.conf, or set ulimit -r {}",
                            spec_.priority + 1));
        }
        return warnings;
    }

    void run() {
        try {
            become_realtime();
            while (!stopping_) {
                engine_.play();
                ++plays_;
            }
        } catch (...) {
            failure_ = std::current_exception();
            failed_ = true;
        }
    }

    template <typename Condition>
    void await(Condition condition) {
        const io::ExpectedWait waiting;
        for (int polls = 0; !condition(); ++polls) {
            check();
            if (polls == timeout_polls) {
                throw io::DeviceError{
                    "the scan has not moved for five seconds; look for a real-time task that hogs its CPU"};
            }
            std::this_thread::sleep_for(poll_interval);
        }
    }

    ScanEngine& engine_;
    const ScanSpec& spec_;
    int priority_ = 0;
    std::atomic<bool> stopping_{false};
    std::atomic<bool> failed_{false};
    std::atomic<unsigned> plays_{0};
    std::exception_ptr failure_;
    std::thread thread_;
};

}  // namespace

std::unique_ptr<EngineRunner> open_thread_runner(ScanEngine& engine, const ScanSpec& spec) {
    return std::make_unique<ThreadRunner>(engine, spec);
}

}  // namespace lcdfb::chip::scan
