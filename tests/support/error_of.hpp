#pragma once

#include <stdexcept>
#include <string>

namespace lcdfb::test {

/// The text of the exception that `action` throws; empty where it throws none.
template <typename Action>
std::string error_of(Action action) {
    try {
        action();
    } catch (const std::runtime_error& error) {
        return error.what();
    }
    return {};
}

}  // namespace lcdfb::test
