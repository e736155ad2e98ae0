#include "client/program/stop_signals.hpp"

#include <sys/signalfd.h>
#include <unistd.h>

#include <cerrno>

#include "client/error.hpp"

namespace lcdfb::client {

StopSignals::StopSignals(std::initializer_list<int> signals) {
    sigset_t set{};
    ::sigemptyset(&set);
    for (const int signal : signals) {
        ::sigaddset(&set, signal);
    }
    descriptor_ = io::Descriptor{::signalfd(-1, &set, SFD_CLOEXEC | SFD_NONBLOCK)};
    if (!descriptor_) {
        throw system_error("can't wait for signals", errno);
    }
    ::pthread_sigmask(SIG_BLOCK, &set, &saved_mask_);
}

std::optional<StopSignals::Signal> StopSignals::next() {
    signalfd_siginfo signal{};
    if (::read(descriptor_.get(), &signal, sizeof signal) <= 0) {
        return std::nullopt;
    }
    return Signal{static_cast<int>(signal.ssi_signo), signal.ssi_code == SI_KERNEL};
}

bool StopSignals::consume() {
    bool any = false;
    while (next()) {
        any = true;
    }
    return any;
}

void StopSignals::unblock() {
    ::pthread_sigmask(SIG_SETMASK, &saved_mask_, nullptr);
}

}  // namespace lcdfb::client
