project(
  'treecast',
  'cpp',
  version: '0.2.0',
  license: 'MIT',
  meson_version: '>= 0.63',
  default_options: [
    'cpp_std=c++20',
    'buildtype=release',
    'warning_level=3',
    # Parsing the libraries' headers once for several files halves the build.
    'unity=on',
    'unity_size=8',
  ],
)

compiler = meson.get_compiler('cpp')
add_project_arguments(
  compiler.get_supported_arguments(
    '-Wshadow',
    '-Wno-missing-field-initializers',
    # GCC 12 raises these wrongly inside fmt and std::string.
    '-Wno-stringop-overflow',
    '-Wno-restrict',
    # Fused multiply-adds would make results differ between processors.
    '-ffp-contract=off',
  ),
  '-DEIGEN_DONT_PARALLELIZE',
  '-DEIGEN_NO_DEBUG',
  # Fixed block sizes, so that rounding does not depend on the processor's caches.
  '-DEIGEN_NO_CPUID',
  '-DTREECAST_VERSION="@0@"'.format(meson.project_version()),
  language: 'cpp',
)

is_sanitized = get_option('b_sanitize') != 'none'
is_wheel = get_option('wheel')
is_self_contained = get_option('static') and not is_sanitized
link_statically = is_self_contained and not is_wheel
if get_option('assertions').enabled() or (get_option('assertions').auto() and is_sanitized)
  add_project_arguments('-DTREECAST_ASSERTIONS', language: 'cpp')
endif

header_only = []
foreach name : ['eigen3', 'fmt', 'nlohmann_json']
  header_only += dependency(name, include_type: 'system').partial_dependency(
    compile_args: true,
    includes: true,
  )
endforeach
linked = [dependency('openmp')]
foreach name : ['zlib', 'gmpxx', 'libutf8proc', 'expat', 'minizip']
  linked += dependency(name, static: link_statically, include_type: 'system')
endforeach
# Debian has no static fmt. Its headers can stand in, at the price of compiling them in each file.
if is_self_contained
  add_project_arguments('-DFMT_HEADER_ONLY', language: 'cpp')
else
  linked += dependency('fmt', include_type: 'system')
endif

public_headers = include_directories('include')
all_headers = include_directories('include', 'src')

subdir('src')

# A subproject's default options do not count, and file by file its build takes twice as long.
joined = meson.is_subproject() ? ['unity=on', 'unity_size=32'] : []

treecast_library = static_library(
  'treecast',
  library_sources,
  include_directories: all_headers,
  dependencies: header_only + linked,
  override_options: joined,
  install: not is_wheel,
)
treecast_dep = declare_dependency(
  link_with: treecast_library,
  include_directories: public_headers,
  dependencies: linked,
)
meson.override_dependency('treecast', treecast_dep)
# For the program and the tests, which may look inside.
internal_dep = declare_dependency(
  include_directories: all_headers,
  dependencies: [treecast_dep] + header_only,
)

if is_wheel
  subdir('src/python')
  subdir_done()
endif

program_link_args = link_statically ? ['-static'] : []
cli11 = dependency('CLI11', include_type: 'system')
treecast = executable(
  'treecast',
  program_sources,
  dependencies: [internal_dep, cli11],
  link_args: program_link_args,
  override_options: joined,
  install: true,
)

install_subdir('include/treecast', install_dir: get_option('includedir'))
import('pkgconfig').generate(
  treecast_library,
  description: 'An exact solver for multicast trees',
  libraries: ['-fopenmp'],
)

if not meson.is_subproject()
  subdir('tools/fuzz')
  subdir('tests')
endif
