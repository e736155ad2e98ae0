#pragma once

#include <csignal>
#include <initializer_list>
#include <optional>

#include "io/descriptor.hpp"

namespace lcdfb::client {

/// Turns the signals that would end the program into a readable descriptor, so that it can clean up first.
/// Make it before any thread. The signals stay blocked after its end, unless unblock() is called.
class StopSignals {
public:
    struct Signal {
        int number;
        /// As those of the terminal's keys are, and not from a program.
        bool from_kernel;
    };

    explicit StopSignals(std::initializer_list<int> signals = {SIGINT, SIGTERM});

    int descriptor() const { return descriptor_.get(); }
    /// Takes one signal that has come. It does not wait.
    std::optional<Signal> next();
    /// Whether a signal has come since the last call. It does not wait.
    bool consume();
    /// Gives the signals their usual effect again, including those that have not been consumed.
    void unblock();

private:
    io::Descriptor descriptor_;
    sigset_t saved_mask_{};
};

}  // namespace lcdfb::client
