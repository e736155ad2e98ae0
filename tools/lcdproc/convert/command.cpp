#include "command.hpp"

#include <fcntl.h>
#include <fmt/core.h>

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "convert.hpp"
#include "io/files.hpp"
#include "lcdd_syntax.hpp"

namespace lcdfb::lcdproc::convert {
namespace {

constexpr std::size_t largest_file = 1024 * 1024;

std::string read_file(const std::string& path) {
    const io::Descriptor file{path == "-" ? ::dup(STDIN_FILENO) : ::open(path.c_str(), O_RDONLY | O_CLOEXEC)};
    const std::optional<std::string> bytes = file ? io::read_up_to(file, largest_file + 1) : std::nullopt;
    if (!bytes) {
        throw FileError{0, fmt::format("can't read it: {}; give the path of an LCDd.conf",
                                       std::generic_category().message(errno))};
    }
    if (bytes->size() > largest_file) {
        throw FileError{0, "the file is larger than 1 MiB; give the path of an LCDd.conf"};
    }
    if (bytes->starts_with("\x1F\x8B")) {
        throw FileError{0, "the file is compressed; unpack it with zcat"};
    }
    return *bytes;
}

}  // namespace

void print_converted(const std::string& path) {
    std::string toml;
    try {
        toml = convert_lcdd_conf(read_file(path));
    } catch (const FileError& error) {
        throw std::runtime_error{fmt::format("{}{}: {}", path == "-" ? "standard input" : path,
                                             error.line() > 0 ? fmt::format(":{}", error.line()) : "",
                                             error.what())};
    }
    if (std::fputs(toml.c_str(), stdout) < 0 || std::fflush(stdout) != 0) {
        throw std::system_error{errno, std::generic_category(), "can't write standard output"};
    }
}

}  // namespace lcdfb::lcdproc::convert
