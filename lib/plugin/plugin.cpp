#include "plugin/plugin.hpp"

#include <dlfcn.h>
#include <sys/auxv.h>
#include <unistd.h>

#include <array>
#include <climits>
#include <cstdlib>
#include <cstring>
#include <stdexcept>
#include <string>

namespace lcdfb::plugin {
namespace {

/// With symbolic links resolved, and a slash at its end.
std::string program_folder() {
    std::array<char, PATH_MAX> path{};
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the kernel passes the pointer as a number.
    const auto* started_as = reinterpret_cast<const char*>(::getauxval(AT_EXECFN));
    // A chroot may have no /proc.
    if (::readlink("/proc/self/exe", path.data(), path.size() - 1) <= 0 &&
        ::realpath(started_as, path.data()) == nullptr) {
        throw std::runtime_error{"can't find this program's own file; mount /proc"};
    }
    const std::string program = path.data();
    return program.substr(0, program.rfind('/') + 1);
}

// The path is whole, because under a sanitiser dlopen() ignores the program's RUNPATH.
std::string find_file(const char* file_name) {
    const std::string folder = program_folder();
    const std::string installed = folder + LCDFB_PLUGIN_FOLDER "/" + file_name;
    const std::string beside = folder + file_name;
    const auto exists = [](const std::string& path) { return ::access(path.c_str(), F_OK) == 0; };
    return exists(installed) || !exists(beside) ? installed : beside;
}

}  // namespace

const void* load_interface(const char* file_name, std::size_t interface_size, const char* version) {
    const std::string path = find_file(file_name);
    void* library = ::dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL);
    if (library == nullptr) {
        // The cause starts with the file at fault, which may be a library that the plugin needs.
        const std::string cause = ::dlerror();
        const std::string subject = cause.starts_with(path) ? "" : path + ": ";
        throw std::runtime_error{"can't load the plugin " + subject + cause + "; install lcdfb again"};
    }
    const auto* found = static_cast<const Export*>(::dlsym(library, "lcdfb_plugin"));
    if (found == nullptr || std::strcmp(found->version, version) != 0 ||
        std::strcmp(found->file_name, file_name) != 0 || found->interface_size != interface_size) {
        throw std::runtime_error{"the plugin " + path + " does not match this program (version " + version +
                                 "); install lcdfb again"};
    }
    return found->interface;
}

}  // namespace lcdfb::plugin
