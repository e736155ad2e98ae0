#include <pthread.h>

#include <algorithm>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "chip/scan/guard.hpp"
#include "chip/scan/guard_process.hpp"
#include "chip/scan/realtime.hpp"
#include "io/error.hpp"
#include "io/progress.hpp"

namespace lcdfb::chip::scan {
namespace {

// A glass that is off needs no lease; asking only shows whether the guard still lives.
constexpr std::chrono::milliseconds idle_interval{1000};
constexpr std::chrono::milliseconds claim_interval{100};
constexpr std::chrono::milliseconds least_supply_decay{500};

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
    std::string claim_error() const override {
        const std::lock_guard lock{mutex_};
        return claim_error_;
    }
    int scan_priority() const override { return std::max(guard_.priority() - 1, 0); }

private:
    void request(PowerState state, bool last) {
        // Each of the thread's steps has a time limit.
        const io::ExpectedWait waiting;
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
            const auto interval = status_ == GuardStatus::still_lit ? claim_interval
                                  : wanted_ == PowerState::off      ? idle_interval
                                                                    : renewal_interval;
            changed_.wait_for(lock, interval, [&] { return answered_ != requests_; });
            const unsigned request_number = requests_;
            const PowerState state = wanted_;
            last = last_;
            lock.unlock();
            const GuardStatus status = status_ == GuardStatus::still_lit ? claim_a_line() : renew(state);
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
        may_be_lit_ = may_be_lit_ || state == PowerState::lit;
        if (const auto report = guard_.grant(lease)) {
            may_be_lit_ = state == PowerState::lit && report->tripped == 0;
            return report->tripped != 0 ? GuardStatus::stalled : GuardStatus::ok;
        }
        // The scan goes on meanwhile, so the glass is safe until the lines are ours.
        guard_.end();
        try {
            switch_off(spec_, environment_);
        } catch (const io::DeviceError&) {
            return may_be_lit_ ? claim_a_line() : GuardStatus::guard_lost;
        }
        return GuardStatus::guard_lost;
    }

    // Either line makes the glass dark. Starting the next guard reports the one that is still busy.
    GuardStatus claim_a_line() {
        const bool switches_supply = environment_.wiring.count("vlcd") > 0;
        const bool dispoff_low = try_to_claim("dispoff");
        const bool supply_off = switches_supply && try_to_claim("vlcd");
        if (supply_off && !dispoff_low) {
            // A supply takes time to fall, too.
            environment_.hardware.clock().wait(std::max<io::Duration>(spec_.vlcd_settle, least_supply_decay));
        }
        return dispoff_low || supply_off ? GuardStatus::guard_lost : GuardStatus::still_lit;
    }

    bool try_to_claim(const std::string& role) {
        try {
            claim_low(environment_.hardware, environment_.wiring, role.c_str());
            return true;
        } catch (const io::DeviceError& error) {
            const std::lock_guard lock{mutex_};
            if (role == "dispoff") {
                claim_error_ = error.what();
            }
            return false;
        }
    }

    const ScanSpec& spec_;
    const Environment& environment_;
    const Heartbeat& heartbeat_;
    GuardProcess guard_;
    /// The guard has been asked to raise DISPOFF, and has not said since that it is low.
    bool may_be_lit_ = false;

    mutable std::mutex mutex_;
    std::condition_variable changed_;
    PowerState wanted_ = PowerState::off;
    bool last_ = false;
    unsigned requests_ = 0;
    unsigned answered_ = 0;
    std::string claim_error_;
    std::atomic<GuardStatus> status_{GuardStatus::ok};
    std::thread thread_;
};

}  // namespace

std::unique_ptr<PowerSwitch> open_guarded_switch(const ScanSpec& spec, const Environment& environment,
                                                 const Heartbeat& heartbeat) {
    return std::make_unique<GuardedSwitch>(spec, environment, heartbeat);
}

}  // namespace lcdfb::chip::scan
