oracle = static_library(
  'oracle',
  ['brute_force.cpp', 'draw.cpp', 'judge.cpp'],
  include_directories: '..',
  dependencies: internal_dep,
  build_by_default: false,
)
oracle_dep = declare_dependency(
  link_with: oracle,
  include_directories: '..',
  dependencies: internal_dep,
)

executable(
  'differential',
  'main.cpp',
  dependencies: [oracle_dep, cli11],
  build_by_default: false,
)

# Only Clang can link it; see tools/fuzz-parsers.
executable(
  'parsers',
  'parsers.cpp',
  dependencies: treecast_dep,
  link_args: '-fsanitize=fuzzer',
  build_by_default: false,
)
