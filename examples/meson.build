project('multicast', 'cpp', default_options: 'cpp_std=c++20')

# An installed treecast, or else its checkout in subprojects/treecast.
executable('multicast', 'multicast.cpp', dependencies: dependency('treecast', fallback: 'treecast'))
