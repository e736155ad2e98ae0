#include "chip/scan/runner.hpp"

namespace lcdfb::chip {
namespace {

// Every call ends between two cycles, where the next picture can start at once.
class SteppingRunner final : public Runner {
public:
    explicit SteppingRunner(Engine& engine) : engine_{engine} {}

    std::vector<std::string> prepare(int /*priority*/) override {
        std::string warning = engine_.prepare();
        return warning.empty() ? std::vector<std::string>{} : std::vector{std::move(warning)};
    }

    void start() override { offer(); }

    void offer() override {
        play_cycle(true);
        // A flip returns as its buffer starts, so that has yet to be played.
        if (engine_.plays_in_a_cycle() == 1) {
            play_cycle(false);
        }
    }

    void check() override {}
    void settle() override { play_cycle(false); }
    void stop() override {}

private:
    void play_cycle(bool offered) {
        for (int play = 0; play < engine_.plays_in_a_cycle(); ++play) {
            engine_.play(offered && play == 0);
        }
    }

    Engine& engine_;
};

}  // namespace

std::unique_ptr<Runner> open_stepping_runner(Engine& engine) {
    return std::make_unique<SteppingRunner>(engine);
}

}  // namespace lcdfb::chip
