#pragma once

#include "doctor/doctor.hpp"

namespace lcdfb::lcdctl {

/// The doctor is a plugin, because it alone needs libgpiod, libdrm and toml++.
struct DoctorPlugin {
    static constexpr const char* file_name = "lcdfb-doctor.so";

    int (*run)(const DoctorOptions& options);
};

}  // namespace lcdfb::lcdctl
