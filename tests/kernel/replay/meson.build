executable('replay', 'main.cpp', 'player.cpp', dependencies: display_dep)
