python = import('python').find_installation(pure: false)
pybind11 = dependency('pybind11', required: false, include_type: 'system', method: 'pkg-config')
if not pybind11.found()
  found = run_command(python, '-c', 'import pybind11; print(pybind11.get_include())', check: true)
  pybind11 = declare_dependency(compile_args: ['-isystem', found.stdout().strip()])
endif

python.extension_module(
  '_core',
  files('engine.cpp', 'module.cpp', 'networks.cpp', 'settings.cpp', 'solves.cpp'),
  dependencies: [internal_dep, pybind11, python.dependency(include_type: 'system')],
  link_args: ['-Wl,--exclude-libs,ALL'],
  gnu_symbol_visibility: 'hidden',
  # It only passes data on, and optimising pybind11's templates doubles their build.
  override_options: ['optimization=1'],
  install: true,
  subdir: 'treecast',
)

python.install_sources(
  'treecast/__init__.py',
  'treecast/_calls.py',
  'treecast/_commands.py',
  'treecast/_core.pyi',
  'treecast/_graph_errors.py',
  'treecast/_keywords.py',
  'treecast/_messages.py',
  'treecast/_network.py',
  'treecast/_results.py',
  'treecast/_steiner.py',
  'treecast/_tables.py',
  'treecast/lp.py',
  'treecast/mip.py',
  'treecast/py.typed',
  subdir: 'treecast',
)
