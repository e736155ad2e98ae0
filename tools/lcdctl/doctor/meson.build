doctor_uses = [client_dep, config_dep]
doctor_dep = declare_dependency(dependencies: doctor_uses,
  link_with: static_library('doctor', files('devices.cpp', 'doctor.cpp'), dependencies: doctor_uses))
