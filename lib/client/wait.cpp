#include "client/wait.hpp"

#include <poll.h>

#include <algorithm>
#include <cerrno>
#include <span>
#include <vector>

#include "client/error.hpp"

namespace lcdfb::client {
namespace {

bool poll_until(std::span<pollfd> watched, Deadline deadline) {
    using std::chrono::milliseconds;
    while (true) {
        const auto left = std::chrono::ceil<milliseconds>(deadline - Deadline::clock::now());
        const int ready = ::poll(watched.data(), watched.size(),
                                 std::clamp(left, milliseconds{0}, milliseconds{1 << 30}).count());
        if (ready > 0) {
            return true;
        }
        if (ready < 0 && errno != EINTR) {
            throw system_error("can't wait for the daemon", errno);
        }
        if (Deadline::clock::now() >= deadline) {
            return false;
        }
    }
}

}  // namespace

bool wait_for(int descriptor, short events, Deadline deadline) {
    pollfd watched{.fd = descriptor, .events = events};
    return poll_until({&watched, 1}, deadline);
}

std::optional<int> wait_until_readable(std::initializer_list<int> descriptors, Deadline deadline) {
    std::vector<pollfd> watched;
    for (const int descriptor : descriptors) {
        watched.push_back({.fd = descriptor, .events = POLLIN});
    }
    if (!poll_until(watched, deadline)) {
        return std::nullopt;
    }
    return std::find_if(watched.begin(), watched.end(), [](const pollfd& one) { return one.revents != 0; })
        ->fd;
}

}  // namespace lcdfb::client
