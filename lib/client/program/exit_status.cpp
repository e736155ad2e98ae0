#include "client/program/exit_status.hpp"

#include "io/log.hpp"

namespace lcdfb::client {

int exit_status_of(const std::function<int()>& program) {
    try {
        return program();
    } catch (const std::exception& error) {
        io::log(io::Priority::error, error.what());
        return dynamic_cast<const UsageError*>(&error) != nullptr ? exit_usage : exit_failed;
    }
}

}  // namespace lcdfb::client
