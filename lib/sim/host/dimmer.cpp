#include "sim/host/state.hpp"

namespace lcdfb::sim {
namespace {

class SimulatedDimmer final : public io::Dimmer {
public:
    SimulatedDimmer(HostState& host, io::DimmerSettings settings)
        : host_{host}, settings_{std::move(settings)} {}

    void set_percent(int percent) override {
        const HostState::Lock lock{host_.mutex};
        host_.call(settings_.device);
        host_.dimmers[{settings_.device, settings_.channel}] = {percent, settings_.period};
    }

private:
    HostState& host_;
    io::DimmerSettings settings_;
};

}  // namespace

std::unique_ptr<io::Dimmer> open_dimmer(HostState& host, const io::DimmerSettings& settings) {
    host.open(settings.device);
    return std::make_unique<SimulatedDimmer>(host, settings);
}

}  // namespace lcdfb::sim
