#include "doctor_plugin.hpp"

#include "plugin/plugin.hpp"

namespace lcdfb::lcdctl {

constexpr DoctorPlugin doctor_plugin{run_doctor};

extern "C" const plugin::Export lcdfb_plugin = plugin::export_of(doctor_plugin);

}  // namespace lcdfb::lcdctl
