#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "input/button_event.hpp"
#include "input/spec.hpp"
#include "io/hardware.hpp"
#include "io/log.hpp"

namespace lcdfb::input {

/// Something with buttons that the kernel wakes us for. It never throws: while its device is missing or busy,
/// it reports that once and tries again.
class Source {
public:
    /// All of it outlives the source.
    struct Dependencies {
        io::Hardware& hardware;
        EmitEvent emit;
        std::function<void(io::Priority, const std::string&)> report;
    };

    /// Releases the buttons that are held.
    virtual ~Source() = default;

    /// Opens what is not open, and emits what has happened. Returns when to call it again, unless a
    /// descriptor is readable before.
    virtual io::Time poll() = 0;
    virtual void add_descriptors(std::vector<int>& descriptors) const = 0;
};

std::unique_ptr<Source> make_switch_source(const InputSpec& inputs, const SwitchSpec& spec,
                                           const Source::Dependencies& dependencies);
std::unique_ptr<Source> make_encoder_source(const InputSpec& inputs, const EncoderSpec& spec,
                                            const Source::Dependencies& dependencies);
std::unique_ptr<Source> make_evdev_source(const std::vector<std::string>& devices,
                                          const Source::Dependencies& dependencies);

std::vector<std::unique_ptr<Source>> make_sources(const InputSpec& inputs,
                                                  const Source::Dependencies& dependencies);

/// When to try a device again. The pauses grow to a minute, so a wrong line costs next to nothing.
class RetryTimer {
public:
    io::Time due() const { return due_; }
    void note_failure(io::Time now);
    void note_success();

private:
    io::Time due_{};
    io::Duration pause_{};
};

}  // namespace lcdfb::input
