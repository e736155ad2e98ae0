#include "client/socket.hpp"

#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>

#include <cerrno>
#include <cstdlib>

#include "client/error.hpp"

namespace lcdfb::client {
namespace {

std::string variable(const char* name) {
    const char* value = ::secure_getenv(name);
    return value != nullptr ? value : "";
}

std::string own_folder() {
    if (const std::string runtime = variable("XDG_RUNTIME_DIR"); !runtime.empty()) {
        return runtime + "/lcdfb";
    }
    // Anyone could have made this one, and would then be sent what the user draws.
    const std::string folder = "/tmp/lcdfb-" + std::to_string(::geteuid());
    struct stat status {};
    const bool owned =
        ::lstat(folder.c_str(), &status) == 0 && S_ISDIR(status.st_mode) && status.st_uid == ::geteuid();
    return owned ? folder : "";
}

/// Returns 0, or an errno value.
int try_connect(const io::Descriptor& socket, const std::string& path, std::chrono::milliseconds timeout) {
    sockaddr_un address{.sun_family = AF_UNIX};
    if (path.size() >= sizeof address.sun_path) {
        throw Error{ErrorKind::invalid, "the socket's path " + path + " is too long; use at most 107 bytes"};
    }
    path.copy(address.sun_path, path.size());
    // Without this, connecting waits for ever when a stopped daemon's backlog is full.
    timeval limit{};
    limit.tv_sec = timeout.count() / 1000;
    limit.tv_usec = timeout.count() % 1000 * 1000;
    ::setsockopt(socket.get(), SOL_SOCKET, SO_SNDTIMEO, &limit, sizeof limit);
    while (::connect(socket.get(), reinterpret_cast<const sockaddr*>(&address), sizeof address) != 0) {
        if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

Error connect_error(const std::string& path, int error) {
    switch (error) {
        case EACCES:
        case EPERM:
            return permission_error(path);
        case ENOENT:
        case ENOTDIR:
        case ECONNREFUSED:
            return {ErrorKind::no_daemon, "no daemon listens at " + path +
                                              "; start one with \"sudo systemctl start lcdfbd\", or with "
                                              "\"lcdfbd --sim\" to try it without hardware"};
        case EAGAIN:
            return {ErrorKind::timeout, "the daemon at " + path + " takes no connection; restart lcdfbd"};
        default:
            return system_error("can't connect to " + path, error);
    }
}

}  // namespace

std::vector<std::string> socket_candidates(const std::string& chosen) {
    if (const std::string named = chosen.empty() ? variable("LCDFB_SOCKET") : chosen; !named.empty()) {
        return {named};
    }
    if (const std::string folder = own_folder(); !folder.empty()) {
        return {folder + "/lcdfb.sock", system_socket};
    }
    return {system_socket};
}

ConnectedSocket connect_to_first(const std::vector<std::string>& paths, std::chrono::milliseconds timeout) {
    int error = 0;
    for (const std::string& path : paths) {
        io::Descriptor socket{::socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0)};
        error = socket ? try_connect(socket, path, timeout) : errno;
        if (error == 0) {
            return {std::move(socket), path};
        }
    }
    throw connect_error(paths.back(), error);
}

}  // namespace lcdfb::client
