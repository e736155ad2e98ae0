#include "chip/scan/runner.hpp"

namespace lcdfb::chip::scan {
namespace {

// For stores that are still on their way to the pins.
constexpr std::chrono::microseconds store_delay{2};

// Every call ends between two cycles, where the next picture can start at once.
class SteppingRunner final : public EngineRunner {
public:
    SteppingRunner(ScanEngine& engine, io::Clock& clock) : engine_{engine}, clock_{clock} {}

    std::vector<std::string> prepare(int /*priority*/) override {
        std::string warning = engine_.prepare();
        return warning.empty() ? std::vector<std::string>{} : std::vector{std::move(warning)};
    }

    void start() override { wait_until_shown(); }

    // A flip is done as its buffer starts, so that has yet to be played.
    void wait_until_shown() override { play(flips() ? 2 : 1); }

    void check() override {}

    // The first cycle also shifts out whatever a surge has left in the common drivers.
    void refresh_model() override { play(2); }

    void stop() override {}

private:
    bool flips() const { return engine_.plays_in_a_cycle() == 1; }

    void play(int cycles) {
        for (int count = 0; count < cycles * engine_.plays_in_a_cycle(); ++count) {
            engine_.play();
        }
        if (!flips()) {
            clock_.wait(store_delay);
        }
    }

    ScanEngine& engine_;
    io::Clock& clock_;
};

}  // namespace

std::unique_ptr<EngineRunner> open_stepping_runner(ScanEngine& engine, io::Clock& clock) {
    return std::make_unique<SteppingRunner>(engine, clock);
}

}  // namespace lcdfb::chip::scan
