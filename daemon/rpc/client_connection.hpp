#pragma once

#include <map>
#include <memory>
#include <string>

#include "rpc/asio.hpp"
#include "rpc/client_output.hpp"
#include "rpc/methods.hpp"

namespace lcdfb::daemon {

class SocketServer;

/// One client. It gets one step in each pass of the event loop, and its next request is read only when the
/// last reply has been sent, so it can neither crowd the others out nor pile up work.
class ClientConnection : public std::enable_shared_from_this<ClientConnection> {
public:
    ClientConnection(SocketServer& server, Waitable socket);
    ~ClientConnection() { output_->stop(); }

    void start() { schedule(); }
    /// Takes the step that was scheduled.
    void run_scheduled_step();
    /// A display has changed. Notifications are sent when the client has taken everything before them.
    void notify();
    void close();

    /// The memory that the client's unfinished messages and unread replies take up.
    std::size_t buffered_bytes() const { return buffered_bytes_; }
    /// When it last finished a message or took a whole reply.
    std::chrono::steady_clock::time_point last_progress() const { return last_progress_; }

private:
    struct Subscription {
        std::uint64_t frame = 0;
        chip::Settings settings;
        bool idle = false;
    };

    /// It sends without waiting for its replies, and has done so for a while.
    bool sends_in_bulk() const;
    void schedule();
    void step();
    /// Returns whether all output is gone.
    bool send();
    void receive();
    bool take_line();
    void run_request();
    void finish_request(const Outcome& outcome);
    void subscribe(const DisplayThread& thread);
    std::function<void(const std::string&)> notification_sender();
    display::OwnerId owner();
    void queue_notifications();
    void wait_for(Waitable::wait_type what, bool& waiting);
    void update_buffered_bytes();

    SocketServer& server_;
    Waitable socket_;
    std::string input_;
    /// Where it is stopped, what the client has sent is still carried out.
    std::shared_ptr<ClientOutput> output_;

    Message message_;
    std::size_t message_bytes_ = 0;
    std::size_t next_request_ = 0;
    std::string batch_replies_;
    std::map<std::string, Subscription> subscriptions_;
    /// 0 until it asks for an owned layer, a borrow or buttons.
    display::OwnerId owner_ = 0;

    /// Requests and reads since the client last had nothing waiting.
    std::uint64_t pipelined_count_ = 0;
    bool listens_ = false;
    bool scheduled_ = false;
    bool request_running_ = false;
    bool notifications_pending_ = false;
    bool awaiting_readable_ = false;
    bool awaiting_writable_ = false;
    bool awaiting_hang_up_ = false;
    bool input_ended_ = false;
    /// The rest of a line that was too long is being passed over.
    bool skipping_ = false;
    std::size_t buffered_bytes_ = 0;
    std::chrono::steady_clock::time_point last_progress_ = std::chrono::steady_clock::now();
};

}  // namespace lcdfb::daemon
