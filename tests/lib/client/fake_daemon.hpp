#pragma once

#include <poll.h>
#include <sys/socket.h>
#include <sys/un.h>

#include <atomic>
#include <functional>
#include <nlohmann/json.hpp>
#include <thread>

#include "client/connection.hpp"

namespace lcdfb::test {

/// Listens until it is destroyed, and serves one client at a time from a script.
class FakeDaemon {
public:
    /// The bytes to send for a request; without any, it hangs up.
    using Script = std::function<std::optional<std::string>(const client::Json& request)>;

    FakeDaemon(const std::string& path, Script script) : listener_{::socket(AF_UNIX, SOCK_STREAM, 0)} {
        sockaddr_un address{.sun_family = AF_UNIX};
        path.copy(address.sun_path, sizeof address.sun_path - 1);
        ::unlink(path.c_str());
        if (::bind(listener_.get(), reinterpret_cast<sockaddr*>(&address), sizeof address) != 0 ||
            ::listen(listener_.get(), 4) != 0) {
            throw std::runtime_error{"can't listen at " + path};
        }
        thread_ = std::thread{[this, script = std::move(script)] {
            while (!stopping_) {
                if (client::wait_for(listener_.get(), POLLIN, soon())) {
                    serve(client::LineSocket{io::Descriptor{::accept(listener_.get(), nullptr, nullptr)}},
                          script);
                }
            }
        }};
    }
    FakeDaemon(const FakeDaemon&) = delete;
    FakeDaemon& operator=(const FakeDaemon&) = delete;
    ~FakeDaemon() {
        stopping_ = true;
        thread_.join();
    }

    static std::string result(const client::Json& value) {
        return client::Json{{"jsonrpc", "2.0"}, {"id", 1}, {"result", value}}.dump() + '\n';
    }

    /// Gives the same result for every request.
    static Script always(const client::Json& value) {
        return [reply = result(value)](const client::Json&) { return reply; };
    }

private:
    static client::Deadline soon() { return client::Deadline::clock::now() + std::chrono::milliseconds{5}; }

    void serve(client::LineSocket socket, const Script& script) const {
        while (!stopping_ && !socket.closed()) {
            if (const auto line = socket.receive(soon())) {
                const auto reply = script(client::Json::parse(*line));
                if (!reply || !socket.send(*reply, client::Deadline::max())) {
                    return;
                }
            }
        }
    }

    io::Descriptor listener_;
    std::atomic<bool> stopping_ = false;
    std::thread thread_;
};

}  // namespace lcdfb::test
