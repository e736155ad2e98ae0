#pragma once

#include <cstddef>

// Code that needs another project's library is a plugin: a private shared object that is loaded at its first
// use, so that a command which does not need that library starts without it.
//
// A plugin's interface is a struct of function pointers, with the plugin's file name as its `file_name`.
// Exceptions pass through those functions as through any others.
namespace lcdfb::plugin {

/// Each plugin defines one, as `extern "C" const plugin::Export lcdfb_plugin`.
struct Export {
    /// It stays first, so that any version can refuse any other.
    const char* version;
    const char* file_name;
    std::size_t interface_size;
    const void* interface;
};

template <typename Interface>
constexpr Export export_of(const Interface& interface) {
    return {LCDFB_VERSION, Interface::file_name, sizeof interface, &interface};
}

/// Looks in the installed LIBDIR/lcdfb, as seen from the running program's folder, and then in that folder
/// itself, as the build tree needs. Throws std::runtime_error if the plugin is missing or does not match.
const void* load_interface(const char* file_name, std::size_t interface_size,
                           const char* version = LCDFB_VERSION);

/// Loads a plugin the first time, and keeps it for as long as the program runs.
template <typename Interface>
const Interface& load() {
    static const void* const interface = load_interface(Interface::file_name, sizeof(Interface));
    return *static_cast<const Interface*>(interface);
}

}  // namespace lcdfb::plugin
