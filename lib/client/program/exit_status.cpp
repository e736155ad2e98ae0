#include "client/program/exit_status.hpp"

#include <new>

#include "io/log.hpp"

namespace lcdfb::client {

int exit_status_of(const std::function<int()>& program) {
    try {
        return program();
    } catch (const std::bad_alloc&) {
        io::log(io::Priority::error, "there is not enough memory; free some, or give a smaller input");
        return exit_failed;
    } catch (const std::exception& error) {
        io::log(io::Priority::error, error.what());
        return dynamic_cast<const UsageError*>(&error) != nullptr ? exit_usage : exit_failed;
    }
}

}  // namespace lcdfb::client
