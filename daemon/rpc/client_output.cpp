#include "rpc/client_output.hpp"

#include <sys/socket.h>

#include <algorithm>
#include <cerrno>

namespace lcdfb::daemon {

void discard(std::string& buffer, std::size_t count) {
    buffer.erase(0, count);
    if (buffer.empty() || buffer.capacity() > 2 * (buffer.size() + read_size)) {
        buffer.shrink_to_fit();
    }
}

void ClientOutput::append_line(std::string_view line) {
    const std::lock_guard lock{mutex_};
    bytes_.append(line).push_back('\n');
}

bool ClientOutput::send() {
    const std::lock_guard lock{mutex_};
    if (bytes_.empty()) {
        return true;
    }
    const ssize_t count = stopped_ ? 0 : ::send(socket_, bytes_.data(), bytes_.size(), MSG_NOSIGNAL);
    stopped_ = stopped_ || (count < 0 && errno != EAGAIN && errno != EINTR);
    discard(bytes_, stopped_ ? bytes_.size() : std::max<ssize_t>(count, 0));
    return bytes_.empty();
}

void ClientOutput::stop() {
    const std::lock_guard lock{mutex_};
    stopped_ = true;
}

bool ClientOutput::stopped() const {
    const std::lock_guard lock{mutex_};
    return stopped_;
}

std::size_t ClientOutput::size() const {
    const std::lock_guard lock{mutex_};
    return bytes_.size();
}

std::size_t ClientOutput::capacity() const {
    const std::lock_guard lock{mutex_};
    return bytes_.capacity();
}

}  // namespace lcdfb::daemon
