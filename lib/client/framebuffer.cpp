#include "client/framebuffer.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <cerrno>
#include <chrono>

#include "client/error.hpp"
#include "io/descriptor.hpp"

namespace lcdfb::client {
namespace {

// The whole group may put things into the folder, so a link is not followed and a FIFO not waited on.
io::Descriptor try_open_regular(const std::string& path, int access) {
    io::Descriptor file{::open(path.c_str(), access | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY)};
    if (!file && errno == EACCES) {
        throw permission_error(path);
    }
    struct stat status {};
    if (!file || ::fstat(file.get(), &status) != 0 || !S_ISREG(status.st_mode)) {
        throw Error{
            ErrorKind::other,
            "can't open " + path + " as a plain file; this program must see the same folder as the daemon"};
    }
    return file;
}

// Most failures are brief: the daemon holds a lease, or is about to make the file anew.
io::Descriptor open_regular(const std::string& path, int access, io::Clock& clock) {
    using namespace std::chrono_literals;
    io::Descriptor file;
    retry(
        {.limit = 2s, .pause = 1ms, .growth = 2}, [&] { file = try_open_regular(path, access); },
        [](const Error& error) { return error.kind() != ErrorKind::permission; }, clock);
    return file;
}

}  // namespace

void write_framebuffer(const std::string& path, std::span<const std::uint8_t> frame, std::size_t offset,
                       io::Clock& clock) {
    const io::Descriptor file = open_regular(path, O_WRONLY, clock);
    const auto written = ::pwrite(file.get(), frame.data(), frame.size(), static_cast<off_t>(offset));
    if (written != static_cast<ssize_t>(frame.size())) {
        throw system_error("can't write " + path, written < 0 ? errno : ENOSPC);
    }
}

void read_framebuffer(const std::string& path, std::span<std::uint8_t> frame) {
    const io::Descriptor file = open_regular(path, O_RDONLY, sleeping_clock());
    if (::pread(file.get(), frame.data(), frame.size(), 0) < 0) {
        throw system_error("can't read " + path, errno);
    }
}

}  // namespace lcdfb::client
