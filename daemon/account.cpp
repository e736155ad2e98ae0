#include "account.hpp"

#include <fmt/core.h>
#include <grp.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdlib>

#include "config/spelling.hpp"

namespace lcdfb::daemon {

std::optional<gid_t> find_group(const std::string& name) {
    if (name.empty()) {
        return ::getegid();
    }
    if (const group* found = ::getgrnam(name.c_str())) {
        return found->gr_gid;
    }
    const auto number = config::parse_integer(name);
    return number && *number >= 0 && *number < gid_t(-1) ? std::optional<gid_t>{*number} : std::nullopt;
}

gid_t usable_group(const std::string& name) {
    const auto group = find_group(name);
    if (!group) {
        throw config::ConfigError{
            fmt::format("there is no group {}; make it with groupadd, or change group under [daemon]",
                        config::in_quotes(name))};
    }
    if (::geteuid() != 0 && *group != ::getegid() && ::group_member(*group) == 0) {
        throw config::ConfigError{fmt::format(
            "this user is not in group {}; add it with usermod -aG, or change group under [daemon]",
            config::in_quotes(name))};
    }
    return *group;
}

config::DaemonConfig per_user_paths() {
    const char* runtime = std::getenv("XDG_RUNTIME_DIR");
    const std::string home = runtime != nullptr && *runtime != '\0'
                                 ? fmt::format("{}/lcdfb", runtime)
                                 : fmt::format("/tmp/lcdfb-{}", ::geteuid());
    ::mkdir(home.c_str(), 0700);
    struct stat status {};
    if (::lstat(home.c_str(), &status) != 0 || !S_ISDIR(status.st_mode) || status.st_uid != ::geteuid()) {
        throw std::runtime_error{fmt::format(
            "{} is not a directory of this user's; remove it, or point XDG_RUNTIME_DIR at one that is",
            home)};
    }
    return {.socket = home + "/lcdfb.sock", .shm_dir = home + "/shm", .state_dir = home + "/state"};
}

}  // namespace lcdfb::daemon
