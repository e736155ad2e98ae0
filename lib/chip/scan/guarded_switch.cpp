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

namespace lcdfb::chip::scan {
namespace {

// A glass that is off needs no lease; asking only shows whether the guard still lives.
constexpr std::chrono::milliseconds idle_interval{1000};

// A thread of its own renews the lease, since the scan can't spare the time and the driver's thread may wait.
class GuardedSwitch final : public PowerSwitch {
public:
    GuardedSwitch(const ScanSpec& spec, const Environment& environment, const Heartbeat& heartbeat)
        : spec_{spec},
          environment_{environment},
          heartbeat_{heartbeat},
          guard_{GuardOptions{.wiring = environment.wiring, .priority = spec.priority + 1}},
          thread_{[this] { keep_lease(); }} {}

    ~GuardedSwitch() override {
        request(PowerState::off, true);
        thread_.join();
    }

    void set_state(PowerState state) override { request(state, false); }
    GuardStatus status() const override { return status_; }
    int scan_priority() const override { return std::max(guard_.priority() - 1, 0); }

private:
    void request(PowerState state, bool last) {
        std::unique_lock lock{mutex_};
        wanted_ = state;
        last_ = last;
        const unsigned request_number = ++requests_;
        changed_.notify_all();
        changed_.wait(lock,
                      [&] { return answered_ == request_number || status_ == GuardStatus::guard_lost; });
    }

    void keep_lease() {
        ::pthread_setname_np(::pthread_self(), "lcdfb-lease");
        take_priority(guard_.priority());
        std::unique_lock lock{mutex_};
        for (bool last = false; !last && status_ != GuardStatus::guard_lost;) {
            changed_.wait_for(lock, wanted_ == PowerState::off ? idle_interval : renewal_interval,
                              [&] { return answered_ != requests_; });
            const unsigned request_number = requests_;
            const PowerState state = wanted_;
            last = last_;
            lock.unlock();
            const GuardStatus status = renew(state);
            lock.lock();
            status_ = status;
            answered_ = request_number;
            changed_.notify_all();
        }
    }

    GuardStatus renew(PowerState state) {
        PowerLease lease{.state = static_cast<std::int64_t>(state), .end = LeaseClock::now() + lease_length};
        if (state == PowerState::lit) {
            lease.end -=
                std::max(heartbeat_.time_since_beat(environment_.hardware.clock().now()), io::Duration{});
        }
        if (const auto report = guard_.grant(lease)) {
            return report->tripped != 0 ? GuardStatus::stalled : GuardStatus::ok;
        }
        // The scan goes on meanwhile, so the glass is safe until the lines are ours.
        guard_.end();
        try {
            switch_off(spec_, environment_);
        } catch (const io::DeviceError& error) {
            io::log(io::Priority::error,
                    fmt::format("display {}: cannot switch the glass off, so cut its power: {}",
                                environment_.name, error.what()));
        }
        return GuardStatus::guard_lost;
    }

    const ScanSpec& spec_;
    const Environment& environment_;
    const Heartbeat& heartbeat_;
    GuardProcess guard_;

    std::mutex mutex_;
    std::condition_variable changed_;
    PowerState wanted_ = PowerState::off;
    bool last_ = false;
    unsigned requests_ = 0;
    unsigned answered_ = 0;
    std::atomic<GuardStatus> status_{GuardStatus::ok};
    std::thread thread_;
};

}  // namespace

std::unique_ptr<PowerSwitch> open_guarded_switch(const ScanSpec& spec, const Environment& environment,
                                                 const Heartbeat& heartbeat) {
    return std::make_unique<GuardedSwitch>(spec, environment, heartbeat);
}

}  // namespace lcdfb::chip::scan
