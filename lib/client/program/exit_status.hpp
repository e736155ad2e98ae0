#pragma once

#include <functional>
#include <stdexcept>

namespace lcdfb::client {

inline constexpr int exit_failed = 1;
inline constexpr int exit_usage = 2;

/// The command line is wrong.
class UsageError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// For main(): returns the program's result, or logs its exception and returns the status for that.
int exit_status_of(const std::function<int()>& program);

}  // namespace lcdfb::client
