#include "client/program/own_layers.hpp"

#include <fmt/core.h>

#include <random>

namespace lcdfb::client {
namespace {

constexpr std::size_t random_digits = 12;

std::string name_prefix(const std::string& purpose) {
    return "lcdfb-" + purpose + '-';
}

}  // namespace

// A process number would not do, since containers share a daemon.
std::string own_layer_name(const std::string& purpose) {
    std::random_device random;
    return name_prefix(purpose) + fmt::format("{:08x}{:08x}", random(), random()).substr(0, random_digits);
}

bool is_own_layer_name(const std::string& name, const std::string& purpose) {
    const std::string prefix = name_prefix(purpose);
    return name.starts_with(prefix) && name.size() == prefix.size() + random_digits;
}

}  // namespace lcdfb::client
