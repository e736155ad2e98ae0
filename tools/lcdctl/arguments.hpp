#pragma once

#include <functional>

#include "context.hpp"

namespace lcdfb::lcdctl {

/// What the command line asks for.
struct Invocation {
    GlobalOptions options;
    /// Returns the exit status.
    std::function<int(Context&)> run;
};

/// Throws UsageError. For --help and --version, `run` prints that.
Invocation parse_arguments(int count, const char* const* arguments);

}  // namespace lcdfb::lcdctl
