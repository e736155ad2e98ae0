#include "chip/scan/scan_clock.hpp"

#include <thread>

namespace lcdfb::chip::scan {
namespace {

class RealScanClock final : public ScanClock {
public:
    explicit RealScanClock(io::Clock& clock) : clock_{clock} {}

    io::Time now() override { return clock_.now(); }

    io::Time spin_until(io::Time deadline) override {
        io::Time time = clock_.now();
        while (time < deadline) {
            time = clock_.now();
        }
        return time;
    }

    void sleep(io::Duration delay) override { std::this_thread::sleep_for(delay); }

private:
    io::Clock& clock_;
};

class SimulatedScanClock final : public ScanClock {
public:
    explicit SimulatedScanClock(io::Clock& clock) : clock_{clock} {}

    io::Time now() override { return clock_.now(); }

    io::Time spin_until(io::Time deadline) override {
        clock_.wait_until(deadline);
        return clock_.now();
    }

    void sleep(io::Duration delay) override { clock_.wait(delay); }

private:
    io::Clock& clock_;
};

}  // namespace

std::unique_ptr<ScanClock> open_scan_clock(const Environment& environment) {
    if (environment.simulated) {
        return std::make_unique<SimulatedScanClock>(environment.hardware.clock());
    }
    return std::make_unique<RealScanClock>(environment.hardware.clock());
}

}  // namespace lcdfb::chip::scan
