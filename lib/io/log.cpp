#include "io/log.hpp"

#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utf8proc.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>

namespace lcdfb::io {
namespace {

// systemd names its stream by device and inode, since a child inherits the variable but may be redirected.
bool logs_to_journal() {
    const char* stream = std::getenv("JOURNAL_STREAM");
    struct stat status {};
    return stream != nullptr && ::fstat(STDERR_FILENO, &status) == 0 &&
           stream == fmt::format("{}:{}", status.st_dev, status.st_ino);
}

bool is_control(utf8proc_int32_t character) {
    const auto category = utf8proc_category(character);
    return category == UTF8PROC_CATEGORY_CC || category == UTF8PROC_CATEGORY_CF ||
           category == UTF8PROC_CATEGORY_ZL || category == UTF8PROC_CATEGORY_ZP;
}

}  // namespace

void log(Priority priority, std::string_view message) {
    static const bool journal = logs_to_journal();
    const std::string prefix = journal ? fmt::format("<{}>", static_cast<int>(priority))
                                       : fmt::format("{}: ", program_invocation_short_name);
    const char* label = priority == Priority::warning && !journal ? "warning: " : "";
    std::fputs((prefix + label + printable(message) + '\n').c_str(), stderr);
}

std::string printable(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        utf8proc_int32_t character = 0;
        const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                             static_cast<utf8proc_ssize_t>(text.size()), &character);
        if (length < 1 || is_control(character)) {
            result += fmt::format("\\x{:02x}", static_cast<unsigned char>(text.front()));
            text.remove_prefix(1);
        } else {
            result += text.substr(0, length);
            text.remove_prefix(length);
        }
    }
    return result;
}

}  // namespace lcdfb::io
