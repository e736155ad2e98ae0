client_uses = [lib_dep, json_dep]
client_dep = declare_dependency(dependencies: client_uses,
  link_with: static_library('client',
    files('base64.cpp', 'channel.cpp', 'connection.cpp', 'display.cpp', 'error.cpp', 'framebuffer.cpp', 'socket.cpp'),
    dependencies: client_uses))
