#include "chip/scan/guard.hpp"

#include <poll.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <string_view>

#include "chip/scan/guard_protocol.hpp"
#include "chip/scan/realtime.hpp"
#include "io/linux/hardware.hpp"
#include "io/log.hpp"

// The guard never logs: standard error may block, and the daemon can say it as well.
namespace lcdfb::chip::scan {
namespace {

constexpr int daemon_socket = STDIN_FILENO;

void send_report(const GuardReport& report) {
    // Where this fails the daemon is gone or not reading, and either ends its lease.
    ::send(daemon_socket, &report, sizeof report, MSG_DONTWAIT | MSG_NOSIGNAL);
}

bool has_daemon() {
    int type = 0;
    socklen_t size = sizeof type;
    return ::getsockopt(daemon_socket, SOL_SOCKET, SO_TYPE, &type, &size) == 0 && type == SOCK_SEQPACKET;
}

int milliseconds_until(LeaseClock::time_point end) {
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(end - LeaseClock::now());
    return static_cast<int>(std::clamp<std::int64_t>(left.count(), 0, lease_length.count()));
}

/// Returns when the daemon is gone.
void serve(PowerLines& lines, GuardReport& report) {
    PowerLease lease;
    while (true) {
        pollfd readable{.fd = daemon_socket, .events = POLLIN};
        const int ready =
            ::poll(&readable, 1, lines.state() == PowerState::off ? -1 : milliseconds_until(lease.end));
        if ((ready < 0 && errno != EINTR) ||
            (ready > 0 && ::recv(daemon_socket, &lease, sizeof lease, MSG_DONTWAIT) != sizeof lease)) {
            return;
        }
        // A trip holds until the daemon starts over, so that VLCD always gets its time to settle.
        const auto wanted = static_cast<PowerState>(lease.state);
        const bool tripped =
            wanted != PowerState::off && (report.tripped != 0 || LeaseClock::now() >= lease.end);
        report.tripped = tripped ? 1 : 0;
        lines.set_state(tripped ? PowerState::off : wanted);
        if (ready > 0) {
            send_report(report);
        }
    }
}

}  // namespace

int run_guard(int argc, char** argv, io::Hardware& hardware) {
    const auto options = parse_guard_arguments({argv, argv + argc});
    if (!options || !has_daemon()) {
        io::log(
            io::Priority::error,
            "--guard is how the daemon starts an NT7701's guard; to switch displays off, use --switch-off");
        return 2;
    }
    // systemd signals every process of a service, and the guard has to be the last to go.
    sigset_t all;
    ::sigfillset(&all);
    ::sigprocmask(SIG_SETMASK, &all, nullptr);
    ::prctl(PR_SET_NAME, "lcdfb-guard");

    GuardReport report;
    try {
        PowerLines lines{hardware, options->wiring};
        // The daemon has the same limits, and warns of those that are too low.
        lock_memory();
        report.priority = take_priority(options->priority);
        send_report(report);
        serve(lines, report);
        return 0;
    } catch (const std::exception& error) {
        std::string_view{error.what()}.copy(report.error.data(), report.error.size() - 1);
        send_report(report);
        return 1;
    }
}

int run_guard(int argc, char** argv) {
    return run_guard(argc, argv, *io::linux_hardware());
}

}  // namespace lcdfb::chip::scan
