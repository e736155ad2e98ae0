#include "sim/host/host.hpp"

namespace lcdfb::sim {
namespace {

class Dimmer final : public io::Dimmer {
public:
    Dimmer(Host& host, io::DimmerSettings settings) : host_{host}, settings_{std::move(settings)} {}

    void set_percent(int percent) override {
        const Host::Lock lock{host_.mutex};
        host_.call(settings_.device);
        host_.dimmers[{settings_.device, settings_.channel}] = {percent, settings_.period};
    }

private:
    Host& host_;
    io::DimmerSettings settings_;
};

}  // namespace

std::unique_ptr<io::Dimmer> open_dimmer(Host& host, const io::DimmerSettings& settings) {
    host.open(settings.device);
    return std::make_unique<Dimmer>(host, settings);
}

}  // namespace lcdfb::sim
