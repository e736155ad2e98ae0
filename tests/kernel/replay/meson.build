executable('replay', 'main.cpp', 'player.cpp', include_directories: test_includes, dependencies: display_dep,
  override_options: unoptimised)
