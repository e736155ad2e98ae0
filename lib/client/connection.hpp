#pragma once

#include <chrono>
#include <deque>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <string_view>

#include "client/error.hpp"
#include "client/line_socket.hpp"
#include "client/renewals.hpp"

namespace lcdfb::client {

/// Include <nlohmann/json.hpp> to use one. Display has typed calls that need no JSON.
using Json = nlohmann::json;

struct ConnectionOptions {
    /// From --socket. If empty, the socket is looked for as socket_candidates() says.
    std::string socket;
    /// How long a call waits for its answer.
    std::chrono::milliseconds timeout{30'000};
    /// How long a call waits for a daemon that has gone away to come back. With 0 it tries once.
    std::chrono::milliseconds restart_wait{5'000};
    /// How long the first call waits for a daemon that is still starting.
    std::chrono::milliseconds start_wait{0};
};

enum class ButtonAction { press, release, repeat };

const char* name(ButtonAction action);

/// Something that happened. Buttons' events come in order. Of the others, only the newest of each kind is
/// kept for a display.
struct Event {
    enum class Kind {
        frame,         ///< A new picture is on the glass.
        settings,      ///< A setting changed.
        disconnected,  ///< The daemon went away.
        reconnected,   ///< It is back, and the renewals are made. Anything may have changed.
        button,        ///< One that the connection listens for.
    };
    Kind kind = Kind::frame;
    /// Empty for `disconnected` and `reconnected`. For a button, the display or layer that listens.
    std::string display;
    long long frame = 0;
    std::string button;
    ButtonAction action = ButtonAction::press;
};

/// A JSON-RPC connection to lcdfbd that outlives the daemon's restarts. It connects at its first call, and
/// then stays with that socket's path. For one thread at a time. Failures are thrown as Error, and the
/// connection may be used again after any of them. After a restart it renews its owned layers, borrows,
/// subscriptions and listening, at the next call or in next_event().
class Connection {
public:
    explicit Connection(ConnectionOptions options = {});

    /// Returns the method's result. A call that a restart cuts off is sent again.
    Json call(std::string_view method, const Json& params);

    /// Waits up to `wait` (0: not at all; negative: for ever), and reconnects meanwhile if need be.
    std::optional<Event> next_event(std::chrono::milliseconds wait);
    /// Is readable whenever next_event() has work. It stays the same across restarts; don't read or close it.
    int descriptor() const { return poller_.get(); }

    void set_restart_wait(std::chrono::milliseconds wait) { options_.restart_wait = wait; }

    /// Counts the times that it has connected: what was read under another number may be stale.
    unsigned generation() const { return generation_; }
    bool connected() const { return socket_.has_value(); }
    /// Empty until it has connected.
    const std::string& path() const { return path_; }

private:
    Json call_across_restart(std::string_view method, const Json& params);
    void connect();
    void connect_with_retries();
    void disconnect();
    std::optional<Json> exchange(std::string_view method, const Json& params);
    std::optional<Json> receive(Deadline deadline);
    void collect_events();
    void queue(Event event);
    void arm_timer();

    ConnectionOptions options_;
    std::string path_;
    std::optional<LineSocket> socket_;
    io::Descriptor poller_;
    io::Descriptor timer_;
    int socket_number_ = -1;
    Renewals renewals_;
    Deadline reconnected_at_ = Deadline::min();
    std::deque<Event> events_;
    unsigned generation_ = 0;
};

}  // namespace lcdfb::client
