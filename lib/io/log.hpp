#pragma once

#include <string>
#include <string_view>

namespace lcdfb::io {

/// The values are syslog's.
enum class Priority { error = 3, warning = 4, notice = 5, info = 6 };

/// Writes "PROGRAM: MESSAGE" as one line to standard error, with its priority where that is the journal.
void log(Priority priority, std::string_view message);

/// Spells out control characters and bytes that are not UTF-8, so that the text can't steer a terminal
/// or forge a log line.
std::string printable(std::string_view text);

}  // namespace lcdfb::io
