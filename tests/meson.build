catch2 = dependency('catch2', required: get_option('tests'), include_type: 'system')
if catch2.found()
  # Apart, since it must be the first to include Catch2's header.
  catch2_main = static_library(
    'catch2-main',
    'unit/main.cpp',
    dependencies: catch2,
    override_options: 'optimization=0',
    build_by_default: false,
  )
  executable(
    'unit-tests',
    files(
      'unit/assertions.cpp',
      'unit/certificates.cpp',
      'unit/chains.cpp',
      'unit/clusters.cpp',
      'unit/corrections.cpp',
      'unit/cuts.cpp',
      'unit/deadlines.cpp',
      'unit/discs.cpp',
      'unit/estimates.cpp',
      'unit/extension.cpp',
      'unit/formulations.cpp',
      'unit/lanes.cpp',
      'unit/large_layouts.cpp',
      'unit/limits.cpp',
      'unit/loose_limits.cpp',
      'unit/lp.cpp',
      'unit/lp_status.cpp',
      'unit/mip.cpp',
      'unit/oracles.cpp',
      'unit/parameters.cpp',
      'unit/pricing.cpp',
      'unit/readers.cpp',
      'unit/results.cpp',
      'unit/solve.cpp',
      'unit/subsets.cpp',
      'unit/tables.cpp',
      'unit/threads.cpp',
      'unit/tolerances.cpp',
    ),
    cpp_args: '-DTREECAST_ROOT="@0@"'.format(meson.project_source_root()),
    link_with: catch2_main,
    dependencies: [oracle_dep, catch2],
    override_options: 'optimization=0',
    build_by_default: false,
  )
endif
