#include "client/framebuffer.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <cerrno>
#include <chrono>
#include <thread>

#include "client/error.hpp"
#include "io/descriptor.hpp"

namespace lcdfb::client {
namespace {

// The whole group may put things into the folder, so a link is not followed and a FIFO not waited on. What
// is wrong mostly passes in a moment: the daemon holds a lease, or is about to make the file anew.
io::Descriptor open_regular(const std::string& path, int access) {
    using namespace std::chrono_literals;
    for (auto pause = 1ms; pause < 2s; pause *= 2) {
        io::Descriptor file{::open(path.c_str(), access | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY)};
        if (!file && errno == EACCES) {
            throw permission_error(path);
        }
        struct stat status {};
        if (file && ::fstat(file.get(), &status) == 0 && S_ISREG(status.st_mode)) {
            return file;
        }
        std::this_thread::sleep_for(pause);
    }
    throw Error{Fault::other, "can't open " + path +
                                  " as a plain file; this program must see the same folder as the daemon"};
}

}  // namespace

void write_framebuffer(const std::string& path, std::span<const std::uint8_t> frame, std::size_t offset) {
    const io::Descriptor file = open_regular(path, O_WRONLY);
    const auto written = ::pwrite(file.get(), frame.data(), frame.size(), static_cast<off_t>(offset));
    if (written != static_cast<ssize_t>(frame.size())) {
        throw system_error("can't write " + path, written < 0 ? errno : ENOSPC);
    }
}

void read_framebuffer(const std::string& path, std::span<std::uint8_t> frame) {
    const io::Descriptor file = open_regular(path, O_RDONLY);
    if (::pread(file.get(), frame.data(), frame.size(), 0) < 0) {
        throw system_error("can't read " + path, errno);
    }
}

}  // namespace lcdfb::client
