#include <fmt/core.h>
#include <pthread.h>

#include <algorithm>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "chip/scan/guard.hpp"
#include "chip/scan/guard_process.hpp"
#include "chip/scan/realtime.hpp"
#include "io/error.hpp"
#include "io/log.hpp"

namespace lcdfb::chip {
namespace {

// A panel that is off needs no lease; asking only shows whether the guard still lives.
constexpr std::chrono::milliseconds idle_interval{1000};

// A thread of its own renews the lease, since the scan can't spare the time and the driver's thread may wait.
class GuardedSwitch final : public PowerSwitch {
public:
    GuardedSwitch(const ScanSpec& spec, const Environment& environment, const Heartbeat& heartbeat)
        : spec_{spec},
          environment_{environment},
          heartbeat_{heartbeat},
          guard_{GuardOrders{.wiring = environment.wiring, .priority = spec.priority + 1}},
          thread_{[this] { keep_lease(); }} {}

    ~GuardedSwitch() override {
        request(Stage::off, true);
        thread_.join();
    }

    void go(Stage stage) override { request(stage, false); }
    Trouble trouble() const override { return trouble_; }
    int scan_priority() const override { return std::max(guard_.priority() - 1, 0); }

private:
    void request(Stage stage, bool last) {
        std::unique_lock lock{mutex_};
        wanted_ = stage;
        last_ = last;
        const unsigned ticket = ++requests_;
        changed_.notify_all();
        changed_.wait(lock, [&] { return answered_ == ticket || trouble_ == Trouble::guard_lost; });
    }

    void keep_lease() {
        ::pthread_setname_np(::pthread_self(), "lcdfb-lease");
        take_priority(guard_.priority());
        std::unique_lock lock{mutex_};
        for (bool last = false; !last && trouble_ != Trouble::guard_lost;) {
            changed_.wait_for(lock, wanted_ == Stage::off ? idle_interval : renewal_interval,
                              [&] { return answered_ != requests_; });
            const unsigned ticket = requests_;
            const Stage stage = wanted_;
            last = last_;
            lock.unlock();
            const Trouble trouble = renew(stage);
            lock.lock();
            trouble_ = trouble;
            answered_ = ticket;
            changed_.notify_all();
        }
    }

    Trouble renew(Stage stage) {
        Lease lease{.stage = static_cast<std::int64_t>(stage), .end = LeaseClock::now() + lease_length};
        if (stage == Stage::lit) {
            lease.end -= std::max(heartbeat_.silence(environment_.hardware.clock().now()), io::Duration{});
        }
        if (const auto report = guard_.grant(lease)) {
            return report->tripped != 0 ? Trouble::stalled : Trouble::none;
        }
        // The scan goes on meanwhile, so the glass is safe until the lines are ours.
        guard_.end();
        try {
            switch_off(spec_, environment_);
        } catch (const io::DeviceError& error) {
            io::log(io::Priority::error,
                    fmt::format("display {}: cannot switch the panel off, so cut its power: {}",
                                environment_.name, error.what()));
        }
        return Trouble::guard_lost;
    }

    const ScanSpec& spec_;
    const Environment& environment_;
    const Heartbeat& heartbeat_;
    GuardProcess guard_;

    std::mutex mutex_;
    std::condition_variable changed_;
    Stage wanted_ = Stage::off;
    bool last_ = false;
    unsigned requests_ = 0;
    unsigned answered_ = 0;
    std::atomic<Trouble> trouble_{Trouble::none};
    std::thread thread_;
};

}  // namespace

std::unique_ptr<PowerSwitch> open_guarded_switch(const ScanSpec& spec, const Environment& environment,
                                                 const Heartbeat& heartbeat) {
    return std::make_unique<GuardedSwitch>(spec, environment, heartbeat);
}

}  // namespace lcdfb::chip
