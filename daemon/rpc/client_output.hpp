#pragma once

#include <mutex>
#include <string>
#include <string_view>

namespace lcdfb::daemon {

/// Small, since each of a thousand clients may have this much waiting.
inline constexpr std::size_t read_size = 2048;

/// Removes the start of a buffer, and gives back memory that it no longer needs.
void discard(std::string& buffer, std::size_t count);

/// What is waiting to be sent to one client. Any thread may call it, so that a press need not wait for the
/// socket thread.
class ClientOutput {
public:
    /// The socket does not block, and stays open until stop() has been called.
    explicit ClientOutput(int socket) : socket_{socket} {}

    void append_line(std::string_view line);
    /// Sends what the socket takes, and returns whether that was all.
    bool send();
    /// The client reads no more, so everything is dropped from now on.
    void stop();

    bool stopped() const;
    std::size_t size() const;
    std::size_t capacity() const;

private:
    mutable std::mutex mutex_;
    int socket_;
    std::string bytes_;
    bool stopped_ = false;
};

}  // namespace lcdfb::daemon
