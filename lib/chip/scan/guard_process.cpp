#include "chip/scan/guard_process.hpp"

#include <fmt/core.h>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <cerrno>
#include <csignal>

#include "io/error.hpp"

namespace lcdfb::chip::scan {
namespace {

using namespace std::chrono_literals;

constexpr auto start_timeout = 4s;
constexpr auto report_timeout = 500ms;

pid_t spawn(std::vector<std::string> arguments, int socket) {
    std::vector<char*> argv;
    argv.reserve(arguments.size() + 1);
    for (std::string& argument : arguments) {
        argv.push_back(argument.data());
    }
    argv.push_back(nullptr);

    // It must not keep the daemon's sockets, locks or lines alive.
    posix_spawn_file_actions_t files;
    ::posix_spawn_file_actions_init(&files);
    ::posix_spawn_file_actions_adddup2(&files, socket, STDIN_FILENO);
    ::posix_spawn_file_actions_addclosefrom_np(&files, STDERR_FILENO + 1);
    // In a session of its own, it is out of reach of a terminal and of signals to the daemon's process group.
    posix_spawnattr_t attributes;
    sigset_t all;
    ::sigfillset(&all);
    ::posix_spawnattr_init(&attributes);
    ::posix_spawnattr_setsigmask(&attributes, &all);
    ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGMASK);

    // This name is the running program even after an upgrade has replaced its file.
    pid_t pid = 0;
    const int error = ::posix_spawn(&pid, "/proc/self/exe", &files, &attributes, argv.data(), environ);
    ::posix_spawnattr_destroy(&attributes);
    ::posix_spawn_file_actions_destroy(&files);
    if (error != 0) {
        throw io::DeviceError{fmt::format(
            "cannot start the guard process, so the glass stays off: {}; let the daemon run /proc/self/exe",
            io::error_text(error))};
    }
    return pid;
}

}  // namespace

GuardProcess::GuardProcess(const GuardOptions& options) {
    std::array<int, 2> ends{};
    if (::socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends.data()) != 0) {
        io::throw_errno("cannot make a socket for the guard process");
    }
    socket_ = io::Descriptor{ends[0]};
    {
        const io::Descriptor guards_end{ends[1]};
        pid_ = spawn(guard_arguments(options), guards_end.get());
    }
    const auto report = receive(start_timeout);
    if (!report || report->error.front() != '\0') {
        end();
        throw io::DeviceError{
            report ? report->error.data()
                   : "the guard process did not start, so the glass stays off; see the system's log"};
    }
    priority_ = report->priority;
}

std::optional<GuardReport> GuardProcess::grant(const PowerLease& lease) {
    if (::send(socket_.get(), &lease, sizeof lease, MSG_DONTWAIT | MSG_NOSIGNAL) != sizeof lease) {
        return std::nullopt;
    }
    const auto report = receive(report_timeout);
    return report && report->error.front() == '\0' ? report : std::nullopt;
}

void GuardProcess::end() {
    if (pid_ > 0) {
        // Where SIGCHLD is ignored, a dead child's number may be somebody else's by now.
        if (::waitpid(pid_, nullptr, WNOHANG) == 0) {
            ::kill(pid_, SIGKILL);
            while (::waitpid(pid_, nullptr, 0) < 0 && errno == EINTR) {
            }
        }
        pid_ = 0;
    }
}

std::optional<GuardReport> GuardProcess::receive(std::chrono::milliseconds timeout) const {
    pollfd readable{.fd = socket_.get(), .events = POLLIN};
    while (::poll(&readable, 1, static_cast<int>(timeout.count())) < 0 && errno == EINTR) {
    }
    GuardReport report;
    if (::recv(socket_.get(), &report, sizeof report, MSG_DONTWAIT) != sizeof report) {
        return std::nullopt;
    }
    return report;
}

}  // namespace lcdfb::chip::scan
