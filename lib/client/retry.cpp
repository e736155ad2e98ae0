#include "client/retry.hpp"

#include <thread>

namespace lcdfb::client {
namespace {

class SleepingClock final : public io::Clock {
public:
    io::Time now() override { return std::chrono::steady_clock::now().time_since_epoch(); }
    void wait_until(io::Time deadline) override { std::this_thread::sleep_for(deadline - now()); }
};

}  // namespace

io::Clock& sleeping_clock() {
    static SleepingClock clock;
    return clock;
}

void retry(const RetrySchedule& schedule, const std::function<void()>& work,
           const std::function<bool(const Error&)>& should_retry, io::Clock& clock) {
    const io::Time deadline = clock.now() + schedule.limit;
    for (io::Duration pause = schedule.pause;; pause *= schedule.growth) {
        const bool last = clock.now() >= deadline;
        try {
            return work();
        } catch (const Error& error) {
            if (last || !should_retry(error)) {
                throw;
            }
        }
        clock.wait(pause);
    }
}

}  // namespace lcdfb::client
