#include "client/error.hpp"

#include <grp.h>
#include <sys/stat.h>

#include <system_error>
#include <vector>

namespace lcdfb::client {
namespace {

// A user outside the group may not even stat the file, but its folder has the same group.
std::string owning_group(std::string path) {
    struct stat status {};
    while (::stat(path.c_str(), &status) != 0) {
        const auto slash = path.rfind('/');
        if (slash == std::string::npos) {
            return {};
        }
        path.resize(slash);
    }
    std::vector<char> buffer(65536);
    group entry{};
    group* found = nullptr;
    ::getgrgid_r(status.st_gid, &entry, buffer.data(), buffer.size(), &found);
    return found != nullptr && status.st_gid != 0 ? found->gr_name : "";
}

}  // namespace

Error permission_error(const std::string& path) {
    const std::string group = owning_group(path);
    const std::string cure = group.empty() ? "set group = \"lcdfb\" under [daemon], and join that group"
                                           : "join the group " + group + " (sudo usermod -aG " + group +
                                                 " $USER), then log in again";
    return {ErrorKind::permission, "no permission to use " + path + "; " + cure};
}

Error system_error(const std::string& action, int error) {
    return {ErrorKind::other, action + ": " + std::generic_category().message(error)};
}

}  // namespace lcdfb::client
