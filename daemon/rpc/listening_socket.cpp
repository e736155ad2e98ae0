#include "rpc/listening_socket.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <systemd/sd-daemon.h>

#include <cerrno>
#include <filesystem>

#include "io/error.hpp"

namespace lcdfb::daemon {
namespace {

template <typename Call>
bool at_address(Call call, const io::Descriptor& socket, const std::string& path) {
    sockaddr_un address{.sun_family = AF_UNIX};
    if (path.size() >= sizeof address.sun_path) {
        errno = ENAMETOOLONG;
        return false;
    }
    path.copy(address.sun_path, path.size());
    return call(socket.get(), reinterpret_cast<const sockaddr*>(&address), sizeof address) == 0;
}

io::Descriptor new_socket() {
    return io::Descriptor{::socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0)};
}

[[noreturn]] void cannot_listen(const std::string& path) {
    throw std::runtime_error{
        fmt::format("can't listen on {}: {}; run it as the service, set socket under [daemon] to a path of "
                    "your own, or try lcdfbd --sim",
                    path, io::error_text(errno))};
}

[[noreturn]] void taken(const std::string& path) {
    throw std::runtime_error{
        fmt::format("another lcdfbd is already running on {}; stop it, or choose another socket", path)};
}

}  // namespace

ListeningSocket::ListeningSocket(std::string path) : path_{std::move(path)} {
    if (const int passed = ::sd_listen_fds(1); passed > 0) {
        if (passed > 1 || ::sd_is_socket_unix(SD_LISTEN_FDS_START, SOCK_STREAM, 1, nullptr, 0) <= 0) {
            throw std::runtime_error{
                "systemd must pass one listening Unix stream socket; give lcdfbd.socket one ListenStream= "
                "path"};
        }
        socket_ = io::Descriptor{SD_LISTEN_FDS_START};
        return;
    }
    // systemd's socket has no lock, but it answers.
    if (at_address(::connect, new_socket(), path_) || errno == EAGAIN) {
        taken(path_);
    }
    struct stat status {};
    if (::lstat(path_.c_str(), &status) == 0 && !S_ISSOCK(status.st_mode)) {
        throw std::runtime_error{
            fmt::format("{} is there and is not a socket; move it away, or choose another socket", path_)};
    }
    std::error_code error;
    std::filesystem::create_directories(std::filesystem::absolute(path_).parent_path(), error);
    lock_ = io::Descriptor{
        ::open((path_ + ".lock").c_str(), O_RDONLY | O_CREAT | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC, 0600)};
    if (!lock_) {
        errno = error ? error.value() : errno;
        cannot_listen(path_);
    }
    if (::flock(lock_.get(), LOCK_EX | LOCK_NB) != 0) {
        taken(path_);
    }
}

ListeningSocket::~ListeningSocket() {
    if (bound_) {
        ::unlink(path_.c_str());
    }
}

const io::Descriptor& ListeningSocket::open(gid_t group) {
    if (socket_) {
        return socket_;
    }
    ::unlink(path_.c_str());
    socket_ = new_socket();
    const mode_t usual_mask = ::umask(0117);
    bound_ = at_address(::bind, socket_, path_);
    ::umask(usual_mask);
    // Nobody can connect before listen(), so the group is right in time.
    if (!bound_ || ::lchown(path_.c_str(), -1, group) != 0 || ::listen(socket_.get(), SOMAXCONN) != 0) {
        cannot_listen(path_);
    }
    return socket_;
}

}  // namespace lcdfb::daemon
