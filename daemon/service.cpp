#include "service.hpp"

#include <fmt/format.h>
#include <sys/signalfd.h>
#include <systemd/sd-daemon.h>

#include <csignal>
#include <filesystem>
#include <map>

#include "account.hpp"
#include "commands.hpp"
#include "io/linux/hardware.hpp"
#include "io/log.hpp"
#include "rpc/listening_socket.hpp"
#include "rpc/socket_server.hpp"
#include "running_config.hpp"

namespace lcdfb::daemon {
namespace {

using io::Priority;

// Every thread inherits the mask, so that signals arrive only through the descriptor.
int catch_signals() {
    sigset_t caught;
    sigemptyset(&caught);
    for (const int number : {SIGTERM, SIGINT, SIGQUIT, SIGHUP}) {
        sigaddset(&caught, number);
    }
    ::pthread_sigmask(SIG_BLOCK, &caught, nullptr);
    // A writer that meets one of the daemon's leases raises SIGIO.
    std::signal(SIGIO, SIG_IGN);
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    return ::signalfd(-1, &caught, SFD_NONBLOCK | SFD_CLOEXEC);
}

class Service {
public:
    Service(const ConfigSource& source, const config::Config& config)
        : source_{source},
          daemon_config_{config.daemon},
          confirmed_{config},
          group_{usable_group(daemon_config_.group)},
          socket_{daemon_config_.socket},
          directory_{std::filesystem::absolute(daemon_config_.shm_dir), group_},
          server_{loop_, socket_.open(group_), displays_} {
        save_running_config(config);
        displays_.configure(config.displays);
        io::log(Priority::info, fmt::format("listening on {}, with the files in {}", daemon_config_.socket,
                                            daemon_config_.shm_dir));
    }

    void run() {
        wait_for_signal();
        announce_ready();
        loop_.run();
        ::sd_notify(0, "STOPPING=1");
    }

private:
    void wait_for_signal() {
        signals_.async_wait(Waitable::wait_read, [this](const boost::system::error_code&) {
            signalfd_siginfo signal{};
            while (::read(signals_.native_handle(), &signal, sizeof signal) > 0) {
                if (signal.ssi_signo == SIGHUP) {
                    reload();
                } else {
                    loop_.stop();
                }
            }
            wait_for_signal();
        });
    }

    void reload() {
        const auto now = std::chrono::duration_cast<std::chrono::microseconds>(
            std::chrono::steady_clock::now().time_since_epoch());
        ::sd_notify(0, fmt::format("RELOADING=1\nMONOTONIC_USEC={}", now.count()).c_str());
        try {
            config::Config config = source_();
            log_warnings(config);
            if (!unconfirmed_) {
                online_before_reload_ = online_displays();
            }
            put_in_force(config);
            unconfirmed_ = std::move(config);
            const auto decide = [this, number = ++reloads_] {
                if (number == reloads_) {
                    confirm_or_undo_reload();
                }
            };
            restarted_displays().empty() ? decide() : displays_.ping_all(decide);
        } catch (const std::runtime_error& error) {
            io::log(Priority::error, fmt::format("{} (the old configuration stays in force)", error.what()));
            announce_ready();
        }
    }

    // Once the restarted displays have made their first attempt.
    void confirm_or_undo_reload() {
        config::Config config = std::exchange(unconfirmed_, std::nullopt).value_or(confirmed_);
        const std::string failure = first_display_taken_down();
        if (failure.empty()) {
            if (config.daemon != daemon_config_) {
                io::log(Priority::warning, "the changes under [daemon] need a restart");
            }
            confirmed_ = std::move(config);
            io::log(Priority::notice, "reloaded the configuration");
        } else {
            io::log(
                Priority::error,
                failure +
                    " (the old configuration stays in force; to use the new one anyway, restart the daemon)");
            try {
                put_in_force(confirmed_);
            } catch (const std::runtime_error& error) {
                io::log(Priority::error, error.what());
            }
        }
        announce_ready();
    }

    void put_in_force(const config::Config& config) {
        displays_.configure(config.displays);
        save_running_config(config);
    }

    // Each with its fingerprint.
    std::map<std::string, std::string> online_displays() const {
        std::map<std::string, std::string> online;
        for (const auto& thread : displays_.threads()) {
            if (thread->status().value_or(display::Status{}).online) {
                online[thread->config().name] = thread->config().fingerprint;
            }
        }
        return online;
    }

    // Those that were online before the reload, and have new keys.
    std::vector<const DisplayThread*> restarted_displays() const {
        std::vector<const DisplayThread*> restarted;
        for (const auto& [name, fingerprint] : online_before_reload_) {
            const DisplayThread* thread = displays_.find(name);
            if (thread != nullptr && thread->config().fingerprint != fingerprint) {
                restarted.push_back(thread);
            }
        }
        return restarted;
    }

    // Why it can't start; empty where there is none.
    std::string first_display_taken_down() const {
        for (const DisplayThread* thread : restarted_displays()) {
            if (const auto status = thread->status(); status && !status->online) {
                return fmt::format("display {} does not start with its new keys: {}", thread->config().name,
                                   status->error);
            }
        }
        return {};
    }

    void announce_ready() {
        displays_.ping_all([this] {
            announce_status();
            ::sd_notify(0, "READY=1");
            // systemd starts its watchdog when it first hears that.
            if (std::uint64_t microseconds = 0;
                !std::exchange(has_been_ready_, true) && ::sd_watchdog_enabled(0, &microseconds) > 0) {
                feed_watchdog(std::chrono::microseconds{microseconds / 3});
            }
        });
    }

    void announce_status() {
        std::vector<std::string> parts;
        for (const auto& thread : displays_.threads()) {
            const auto status = thread->status();
            const std::string state = !status          ? "starting"
                                      : status->online ? "online"
                                                       : "offline (" + status->error + ')';
            parts.push_back(thread->config().name + ": " + state);
        }
        const std::string line = fmt::format("STATUS={}", fmt::join(parts, ", "));
        if (std::exchange(status_line_, line) != line) {
            ::sd_notify(0, io::printable(line).c_str());
        }
    }

    // A display on a slow bus may take many seconds to answer a ping, so it only has to be moving.
    void feed_watchdog(io::Duration period) {
        if (displays_.check_progress()) {
            ::sd_notify(0, "WATCHDOG=1");
        }
        watchdog_.expires_after(period);
        watchdog_.async_wait([this, period](const boost::system::error_code&) { feed_watchdog(period); });
    }

    // On a display's thread. Changes that come faster than the loop runs are reported once.
    void on_change() {
        if (!change_pending_.exchange(true)) {
            asio::post(loop_, [this] {
                change_pending_ = false;
                announce_status();
                server_.notify();
            });
        }
    }

    const ConfigSource& source_;
    const config::DaemonConfig daemon_config_;
    /// The last configuration that took no working display down, and the one that is being tried since.
    config::Config confirmed_;
    std::optional<config::Config> unconfirmed_;
    std::map<std::string, std::string> online_before_reload_;
    unsigned reloads_ = 0;
    asio::io_context loop_{1};
    Waitable signals_{loop_, catch_signals()};
    asio::steady_timer watchdog_{loop_};
    std::atomic<bool> change_pending_ = false;
    bool has_been_ready_ = false;
    std::string status_line_;

    // Both locks are taken before the socket or a file is touched, so a second daemon disturbs nothing.
    gid_t group_;
    ListeningSocket socket_;
    ShmDirectory directory_;
    std::unique_ptr<io::Hardware> kernel_ = io::linux_hardware();
    SharedResources shared_{.kernel = *kernel_,
                            .directory = directory_,
                            .state_dir = daemon_config_.state_dir,
                            .on_change = [this] { on_change(); }};
    DisplaySet displays_{shared_,
                         [this](std::function<void()> action) { asio::post(loop_, std::move(action)); }};
    SocketServer server_;
};

}  // namespace

void serve(const ConfigSource& source) {
    const config::Config config = source();
    log_warnings(config);
    Service{source, config}.run();
}

}  // namespace lcdfb::daemon
