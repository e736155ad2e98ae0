#pragma once

namespace lcdfb::lcdctl {

/// Parses main()'s arguments, runs the command that they name, and returns the exit status.
int run_command_line(int count, const char* const* arguments);

}  // namespace lcdfb::lcdctl
