#include "input/source.hpp"

#include <algorithm>

namespace lcdfb::input {

std::vector<std::unique_ptr<Source>> make_sources(const InputSpec& inputs,
                                                  const Source::Dependencies& dependencies) {
    std::vector<std::unique_ptr<Source>> sources;
    sources.reserve(inputs.switches.size() + 2);
    if (inputs.encoder) {
        sources.push_back(make_encoder_source(inputs, *inputs.encoder, dependencies));
    }
    for (const SwitchSpec& spec : inputs.switches) {
        sources.push_back(make_switch_source(inputs, spec, dependencies));
    }
    if (!inputs.devices.empty()) {
        sources.push_back(make_evdev_source(inputs.devices, dependencies));
    }
    return sources;
}

void RetryTimer::note_failure(io::Time now) {
    pause_ = std::clamp<io::Duration>(2 * pause_, std::chrono::seconds{1}, std::chrono::minutes{1});
    due_ = now + pause_;
}

void RetryTimer::note_success() {
    pause_ = {};
    due_ = io::Time::max();
}

}  // namespace lcdfb::input
