// Counts an encoder's steps through its four states. Chatter goes back and forth, and so cancels.
#include <cstdlib>

#include "input/edge_decoder.hpp"

namespace lcdfb::input {
namespace {

// Longer than a contact chatters without a pause.
constexpr std::chrono::milliseconds encoder_quiet_time{8};

// Clockwise from both high: A falls, B falls, A rises.
int phase_of(io::Levels levels) {
    constexpr std::array phases{2, 3, 1, 0};
    return phases.at(levels);
}

class QuadratureDecoder final : public EdgeDecoder {
public:
    QuadratureDecoder(EncoderSpec spec, HeldButtons& buttons) : spec_{std::move(spec)}, buttons_{buttons} {}

    // With two or four edges, a detent is where both lines are alike.
    void start(io::Levels levels) override {
        levels_ = levels;
        steps_ = spec_.edges_per_detent == 1 ? 0 : phase_of(levels) == 1 ? 1 : phase_of(levels) == 3 ? -1 : 0;
        quiet_at_ = io::Time::max();
    }

    void take_edge(io::Levels levels, io::Time at) override {
        if (at >= quiet_at_) {
            settle(levels_, at);
        }
        quiet_at_ = at + encoder_quiet_time;
        if (levels == levels_) {
            return;
        }
        // Where each edge is a detent, only time tells chatter from a step back.
        const io::Levels moved = levels ^ levels_;
        const bool may_be_chatter =
            spec_.edges_per_detent == 1 && std::exchange(moving_line_, moved) == moved;
        if (!may_be_chatter) {
            report_detents();
        }
        move_to(levels);
        if (!may_be_chatter) {
            report_detents();
        }
    }

    io::Time due() const override { return quiet_at_; }

    void settle(io::Levels levels, io::Time /*now*/) override {
        quiet_at_ = io::Time::max();
        // An edge that is on its way may be the cause of a change.
        moving_line_ = levels ^ levels_;
        move_to(levels);
        report_detents();
    }

private:
    void move_to(io::Levels levels) {
        const int forward = (phase_of(levels) - phase_of(levels_) + 4) % 4;
        // Where both lines have changed, an edge was lost, and the knob has likely kept its direction.
        steps_ += forward == 3 ? -1 : forward == 2 ? 2 * direction_ : forward;
        levels_ = levels;
    }

    void report_detents() {
        while (std::abs(steps_) >= spec_.edges_per_detent) {
            direction_ = steps_ > 0 ? 1 : -1;
            steps_ -= direction_ * spec_.edges_per_detent;
            buttons_.tap(spec_.names[direction_ > 0 ? 1 : 0]);
        }
    }

    EncoderSpec spec_;
    HeldButtons& buttons_;
    io::Levels levels_ = 0;
    /// Clockwise from the last detent that was reported.
    int steps_ = 0;
    int direction_ = 1;
    /// The one that has changed last, until both are quiet.
    io::Levels moving_line_ = 0;
    io::Time quiet_at_ = io::Time::max();
};

}  // namespace

std::unique_ptr<EdgeDecoder> make_quadrature_decoder(const EncoderSpec& spec, HeldButtons& buttons) {
    return std::make_unique<QuadratureDecoder>(spec, buttons);
}

}  // namespace lcdfb::input
