#include "files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cerrno>

#include "client/wait.hpp"
#include "draw/formats/reader.hpp"
#include "io/error.hpp"

namespace lcdfb::lcdctl {
namespace {

constexpr std::size_t longest_image_file = 256 << 20;

[[noreturn]] void fail(std::string_view verb, const std::string& name) {
    const int error = errno;
    const char* cure = error == EACCES || error == EROFS    ? "; check its permissions"
                       : error == ENOENT || error == EISDIR ? "; check the path"
                       : error == ENOSPC                    ? "; make room"
                                                            : "";
    throw std::runtime_error{fmt::format("can't {} {}: {}{}", verb, name, io::error_text(error), cure)};
}

}  // namespace

InputFile::InputFile(const std::string& path)
    : name_{path == "-" ? "standard input" : path},
      file_{path == "-" ? ::dup(STDIN_FILENO) : ::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NOCTTY)} {
    if (!file_) {
        fail("open", name_);
    }
}

bool InputFile::is_terminal() const {
    return ::isatty(file_.get()) != 0;
}

bool InputFile::ready(std::chrono::milliseconds wait) const {
    return !peeked_.empty() || client::wait_for(file_.get(), POLLIN, client::Deadline::clock::now() + wait);
}

std::span<const std::uint8_t> InputFile::peek_further() {
    if (std::uint8_t byte = 0; read_from_file({&byte, 1}) == 1) {
        peeked_.push_back(byte);
    }
    return peeked_;
}

std::size_t InputFile::read_some(std::span<std::uint8_t> target) {
    if (peeked_.empty()) {
        return read_from_file(target);
    }
    const auto count = static_cast<std::ptrdiff_t>(std::min(peeked_.size(), target.size()));
    std::copy_n(peeked_.begin(), count, target.begin());
    peeked_.erase(peeked_.begin(), peeked_.begin() + count);
    return count;
}

std::size_t InputFile::read_from_file(std::span<std::uint8_t> target) {
    while (true) {
        const auto count = ::read(file_.get(), target.data(), target.size());
        if (count >= 0) {
            return count;
        }
        if (errno != EINTR && errno != EAGAIN) {
            fail("read", name_);
        }
        // Whoever made the pipe may have left it non-blocking.
        client::wait_for(file_.get(), POLLIN, client::Deadline::max());
    }
}

std::size_t InputFile::read(std::span<std::uint8_t> target) {
    std::size_t total = 0;
    for (std::size_t count = 1; count > 0 && total < target.size(); total += count) {
        count = read_some(target.subspan(total));
    }
    return total;
}

bool InputFile::read_rest(std::vector<std::uint8_t>& bytes, std::size_t limit) {
    if (struct stat status{}; ::fstat(file_.get(), &status) == 0 && S_ISREG(status.st_mode)) {
        if (static_cast<std::uint64_t>(status.st_size) > limit) {
            return false;
        }
        bytes.reserve(status.st_size);
    }
    std::array<std::uint8_t, 65536> chunk;
    while (const std::size_t count = read_some(chunk)) {
        if (bytes.size() + count > limit) {
            return false;
        }
        bytes.insert(bytes.end(), chunk.begin(), chunk.begin() + count);
    }
    return true;
}

bool starts_with_animation(InputFile& input) {
    for (std::size_t seen = 0;; ++seen) {
        const draw::ByteSpan start = input.peek_further();
        if (const std::optional<bool> found = draw::has_animation_signature(start);
            found || start.size() == seen) {
            return found.value_or(false);
        }
    }
}

std::vector<std::uint8_t> read_image_file(InputFile& input) {
    std::vector<std::uint8_t> bytes(draw::signature_size);
    bytes.resize(input.read(bytes));
    draw::check_signature(bytes);
    if (!input.read_rest(bytes, longest_image_file)) {
        throw draw::ImageError{
            fmt::format("it has more than {} MiB; scale it down", longest_image_file >> 20)};
    }
    return bytes;
}

void write_output(const std::string& path, std::string_view bytes) {
    const bool named = path != "-";
    const io::Descriptor file{named ? ::open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666)
                                    : -1};
    if (named && !file) {
        fail("write", path);
    }
    const int target = named ? file.get() : STDOUT_FILENO;
    while (!bytes.empty()) {
        if (const auto count = ::write(target, bytes.data(), bytes.size()); count >= 0) {
            bytes.remove_prefix(count);
        } else if (errno == EAGAIN || errno == EINTR) {
            client::wait_for(target, POLLOUT, client::Deadline::max());
        } else {
            fail("write", named ? path : "standard output");
        }
    }
}

}  // namespace lcdfb::lcdctl
