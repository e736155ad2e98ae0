#include "server.hpp"

// Boost 1.74's Asio uses std::exchange without including it.
#include <utility>

#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/posix/stream_descriptor.hpp>
#include <boost/asio/steady_timer.hpp>
#include <list>
#include <memory>

#include "controls.hpp"
#include "io/log.hpp"
#include "limits.hpp"
#include "session.hpp"

namespace lcdfb::lcdproc {
namespace {

namespace asio = boost::asio;
using Tcp = asio::ip::tcp;
using AsioError = boost::system::error_code;

constexpr std::chrono::milliseconds tick_length{1000 / ticks_a_second};

struct TcpClient {
    TcpClient(Tcp::socket connected, ScreenScheduler& scheduler, Controls& controls)
        : socket{std::move(connected)}, session{scheduler, controls} {}

    Tcp::socket socket;
    Session session;
    bool waiting_to_write = false;
};

/// Handlers hold weak references, so dropping a client from the list ends it at once.
class TcpServer {
public:
    TcpServer(const ServerOptions& options, WriterThread& writer, ButtonListener& buttons)
        : writer_{writer},
          buttons_{buttons},
          charset_{options.charset},
          scheduler_{writer.geometry(), options.heartbeat},
          controls_{scheduler_, options.knob} {
        listen({asio::ip::make_address(options.address), static_cast<std::uint16_t>(options.port)});
    }

    void run(int stop) {
        // Asio closes what it is given.
        asio::posix::stream_descriptor stop_copy{context_, ::dup(stop)};
        stop_copy.async_wait(asio::posix::stream_descriptor::wait_read,
                             [this](const AsioError& /*error*/) { context_.stop(); });
        accept();
        wait_for_buttons();
        context_.run();
    }

private:
    void listen(const Tcp::endpoint& where) {
        try {
            acceptor_ = Tcp::acceptor{context_, where};
        } catch (const boost::system::system_error& error) {
            const char* cure = error.code() == asio::error::address_in_use
                                   ? "stop LCDd if it runs, or choose another --port"
                                   : "check --bind and --port";
            throw std::runtime_error{fmt::format("can't listen on {} port {}: {}; {}",
                                                 where.address().to_string(), where.port(),
                                                 error.code().message(), cure)};
        }
        const CellGeometry& display = scheduler_.geometry();
        io::log(io::Priority::info,
                fmt::format("serving {}x{} cells on {} port {}", display.columns, display.rows,
                            where.address().to_string(), acceptor_.local_endpoint().port()));
    }

    void accept() {
        acceptor_.async_accept([this](const AsioError& error, Tcp::socket socket) {
            if (!error) {
                add_client(std::move(socket));
                return accept();
            }
            // Out of descriptors, most likely: trying again at once would spin.
            pause_.expires_after(tick_length);
            pause_.async_wait([this](const AsioError& /*error*/) { accept(); });
        });
    }

    void add_client(Tcp::socket socket) {
        AsioError ignored;
        socket.non_blocking(true, ignored);
        if (clients_.size() == limits::clients) {
            const std::string reply =
                fmt::format("huh? {} clients are connected; end one\n", limits::clients);
            socket.write_some(asio::buffer(reply), ignored);
            return;
        }
        socket.set_option(Tcp::no_delay{true}, ignored);
        socket.set_option(Tcp::socket::keep_alive{true}, ignored);
        socket.set_option(Tcp::socket::send_buffer_size{limits::reply_bytes}, ignored);
        wait_to_read(
            clients_.emplace_back(std::make_shared<TcpClient>(std::move(socket), scheduler_, controls_)));
        clients_.back()->session.set_charset(charset_);
    }

    void wait_to_read(const std::shared_ptr<TcpClient>& client) {
        client->socket.async_wait(Tcp::socket::wait_read,
                                  [this, weak = std::weak_ptr{client}](const AsioError&) {
                                      if (const auto alive = weak.lock()) {
                                          read(alive);
                                      }
                                      show_changes();
                                  });
    }

    // One buffer a turn, so that a client that floods can't keep the others waiting.
    void read(const std::shared_ptr<TcpClient>& client) {
        AsioError error;
        const std::size_t size = client->socket.read_some(asio::buffer(buffer_), error);
        scheduler_.resize(writer_.geometry());
        client->session.receive({buffer_.data(), size});
        write(client);
        if (client->session.ended() || (error && error != asio::error::would_block)) {
            clients_.remove(client);
        } else {
            wait_to_read(client);
        }
    }

    // Once a client that has gone is destroyed, which takes its items out of the menu.
    void show_changes() {
        if (controls_.menu_shows()) {
            show(controls_.view());
        }
        start_ticking();
    }

    void write(const std::shared_ptr<TcpClient>& client) {
        std::string& pending_output = client->session.pending_output();
        if (pending_output.empty() || client->waiting_to_write) {
            return;
        }
        AsioError error;
        pending_output.erase(0, client->socket.write_some(asio::buffer(pending_output), error));
        // A client that has gone is noticed by reading.
        if (pending_output.empty() || (error && error != asio::error::would_block)) {
            return;
        }
        client->waiting_to_write = true;
        client->socket.async_wait(Tcp::socket::wait_write,
                                  [this, weak = std::weak_ptr{client}](const AsioError&) {
                                      if (const auto alive = weak.lock()) {
                                          alive->waiting_to_write = false;
                                          write(alive);
                                      }
                                  });
    }

    void wait_for_buttons() {
        buttons_arrived_.async_wait(asio::posix::stream_descriptor::wait_read,
                                    [this](const AsioError& /*error*/) {
                                        take_buttons();
                                        wait_for_buttons();
                                    });
    }

    void take_buttons() {
        const client::Deadline now = client::Deadline::clock::now();
        scheduler_.resize(writer_.geometry());
        for (const auto& [event, time] : buttons_.take()) {
            controls_.take(event, time);
        }
        controls_.take_hold(now);
        show(controls_.view());
        start_ticking();
        hold_timer_.cancel();
        if (controls_.hold_due() != client::Deadline::max()) {
            hold_timer_.expires_at(controls_.hold_due());
            hold_timer_.async_wait([this](const AsioError& cancelled) {
                if (!cancelled) {
                    take_buttons();
                }
            });
        }
    }

    /// Also sends what has been queued for the clients.
    void show(RenderedScreen view) {
        writer_.post(std::move(view));
        for (const auto& client : clients_) {
            write(client);
        }
    }

    void start_ticking() {
        if (!ticking_ && controls_.needs_ticks()) {
            ticking_ = true;
            timer_.expires_after(std::chrono::seconds{0});
            wait_for_tick();
        }
    }

    void wait_for_tick() {
        // The first tick waits too, so that a new screen has its widgets when it shows. Late ones are
        // dropped.
        timer_.expires_at(std::max(timer_.expiry() + tick_length, asio::steady_timer::clock_type::now()));
        timer_.async_wait([this](const AsioError& /*error*/) { tick(); });
    }

    void tick() {
        scheduler_.resize(writer_.geometry());
        show(controls_.tick());
        ticking_ = controls_.needs_ticks();
        if (ticking_) {
            wait_for_tick();
        }
    }

    WriterThread& writer_;
    ButtonListener& buttons_;
    asio::io_context context_{1};
    Tcp::acceptor acceptor_{context_};
    asio::steady_timer timer_{context_};
    asio::steady_timer pause_{context_};
    asio::steady_timer hold_timer_{context_};
    asio::posix::stream_descriptor buttons_arrived_{context_, ::dup(buttons_.descriptor())};
    bool ticking_ = false;
    Charset charset_;
    std::array<char, limits::line_bytes> buffer_{};
    ScreenScheduler scheduler_;
    Controls controls_;
    std::list<std::shared_ptr<TcpClient>> clients_;
};

}  // namespace

void serve(const ServerOptions& options, WriterThread& writer, ButtonListener& buttons, int stop) {
    TcpServer{options, writer, buttons}.run(stop);
}

}  // namespace lcdfb::lcdproc
