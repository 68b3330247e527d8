oracle = static_library(
  'oracle',
  [
    'brute_force.cpp',
    'draw.cpp',
    'draw_features.cpp',
    'draw_options.cpp',
    'judge.cpp',
    'pareto_oracle.cpp',
    'spanning_oracle.cpp',
  ],
  include_directories: '..',
  dependencies: internal_dep,
  build_by_default: false,
)
oracle_dep = declare_dependency(
  link_with: oracle,
  include_directories: '..',
  dependencies: internal_dep,
)

# Linked as the program is, so that its threads wait in the same way.
executable(
  'differential',
  ['main.cpp', '../../src/cli/wait_policy.cpp'],
  dependencies: [oracle_dep, cli11],
  link_args: program_link_args,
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
