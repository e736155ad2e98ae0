#pragma once

#include <string>

namespace lcdfb::lcdctl {

struct DoctorOptions {
    /// Empty for the system's file.
    std::string config;
    /// Empty to look for the daemon.
    std::string socket;
    /// Empty for all.
    std::string display;
    bool json = false;
};

/// Checks the configuration, the devices and the daemon, and prints the wiring. It claims no line and sends
/// nothing. Returns the exit status: 1 with a problem, 2 with a wrong configuration.
int run_doctor(const DoctorOptions& options);

}  // namespace lcdfb::lcdctl
