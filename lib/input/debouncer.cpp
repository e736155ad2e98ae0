// The first edge counts at once. Those after it don't, until the line has been quiet for the period.
#include "input/edge_decoder.hpp"

namespace lcdfb::input {
namespace {

class Debouncer final : public EdgeDecoder {
public:
    Debouncer(SwitchSpec spec, io::Duration period, HeldButtons& buttons)
        : spec_{std::move(spec)}, period_{period}, buttons_{buttons} {}

    void start(io::Levels levels) override {
        reported_ = last_seen_ = levels;
        bouncing_ = false;
        quiet_at_ = io::Time::max();
    }

    void take_edge(io::Levels levels, io::Time at) override {
        // Edges that are read late have their pauses too.
        while (at >= quiet_at_) {
            settle(last_seen_, quiet_at_);
        }
        last_seen_ = levels;
        quiet_at_ = at + period_;
        if (!bouncing_) {
            report_change(at);
        }
    }

    io::Time due() const override { return quiet_at_; }

    void settle(io::Levels levels, io::Time now) override {
        last_seen_ = levels;
        bouncing_ = false;
        quiet_at_ = io::Time::max();
        report_change(now);
    }

private:
    void report_change(io::Time at) {
        if (last_seen_ != reported_) {
            reported_ = last_seen_;
            bouncing_ = true;
            quiet_at_ = at + period_;
            buttons_.set(spec_.name, (reported_ != 0) == spec_.active_high, at);
        }
    }

    SwitchSpec spec_;
    io::Duration period_;
    HeldButtons& buttons_;
    io::Levels reported_ = 0;
    io::Levels last_seen_ = 0;
    bool bouncing_ = false;
    io::Time quiet_at_ = io::Time::max();
};

}  // namespace

std::unique_ptr<EdgeDecoder> make_debouncer(const SwitchSpec& spec, io::Duration period,
                                            HeldButtons& buttons) {
    return std::make_unique<Debouncer>(spec, period, buttons);
}

}  // namespace lcdfb::input
