project('ubopt', 'c',
  version: '1.2.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>=0.61',
  default_options: ['c_std=c11', 'optimization=2', 'debug=false', 'warning_level=3'],
)

cc = meson.get_compiler('c')
add_project_arguments('-D_GNU_SOURCE', language: 'c')
add_project_arguments(cc.get_supported_arguments(
  '-Wconversion', '-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wformat=2', '-Wvla',
  '-Wundef', '-Wwrite-strings', '-Wno-missing-field-initializers',
  # Results must not depend on whether the processor can fuse a multiply and an add.
  '-ffp-contract=off',
  # Complex numbers serve as plane vectors, and nothing reads errno after a maths function.
  '-fcx-limited-range', '-fno-math-errno',
), language: 'c')

if get_option('fuzz')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif

# The least versions are also in docs/library.md.
packages = {}
maths = cc.find_library('m')
library_needs = [maths, cc.find_library('dl', required: false), dependency('threads')]
foreach name, least : {'gsl': '2.0', 'nlopt': '2.5', 'geos': '3.10', 'jansson': '2.8',
                       'libzip': '1.0', 'expat': '2.1', 'libutf8proc': '2.1', 'nettle': '3.4'}
  packages += {name: dependency(name, version: '>=' + least, method: 'pkg-config')}
  library_needs += packages[name]
endforeach
numerics = [maths, packages['gsl']]

# These have no pkg-config file, so their headers tell their versions.
foreach name, needs : {'amd': ['suitesparse/amd.h', 'AMD_MAIN_VERSION', 2],
                       'klu': ['suitesparse/klu.h', 'KLU_MAIN_VERSION', 1],
                       'csv': ['csv.h', 'CSV_MAJOR', 3]}
  library_needs += cc.find_library(name, has_headers: needs[0])
  major = cc.get_define(needs[1], prefix: '#include <@0@>'.format(needs[0]))
  if major == '' or major.to_int() < needs[2]
    error('lib@0@ must be version @1@.0 or later'.format(name, needs[2]))
  endif
endforeach

# A library in a private prefix is found by pkg-config or by -L in LDFLAGS. The loader knows of
# neither, so its folder goes on the run path. The system's folders stay off it, for packagers.
searched = []
foreach name, package : packages
  searched += package.get_variable(pkgconfig: 'libdir', default_value: '/usr/lib')
endforeach
foreach argument : get_option('c_link_args')
  searched += argument.startswith('-L/') ? argument.substring(2) : []
endforeach
fs = import('fs')
system_folders = ['/lib', '/lib64', '/usr/lib', '/usr/lib64']
private_folders = []
foreach folder : searched
  is_multiarch = fs.parent(folder) in system_folders and fs.name(folder).contains('-linux-')
  if not is_multiarch and folder not in system_folders + private_folders
    private_folders += folder
  endif
endforeach
run_path = ':'.join(private_folders)
if run_path != ''
  # The older kind of run path also serves what those libraries need, as libgeos_c does libgeos.
  add_project_link_arguments('-Wl,--disable-new-dtags,-rpath,' + run_path, language: 'c')
endif

for_wheel = get_option('python')
library_folder = get_option('prefix') / get_option('libdir')
plugin_folder = library_folder / 'ubopt' / 'plugins-1'
public_headers = include_directories('include')

subdir('src')
subdir('mechanisms')
subdir('data')
headers = [public_headers, include_directories('src', 'mechanisms', 'data')]

support = static_library('support', support_sources,
  include_directories: headers, dependencies: library_needs, gnu_symbol_visibility: 'hidden')
# The tests link this directly, to reach what the shared library hides.
library_parts = static_library('parts', library_sources, mechanism_sources,
  include_directories: headers, dependencies: library_needs, gnu_symbol_visibility: 'hidden')
libubopt = shared_library('ubopt',
  link_whole: [library_parts, support], dependencies: library_needs,
  # A section's mechanisms call the public functions in their inner loops.
  link_args: cc.get_supported_link_arguments('-Wl,-Bsymbolic-functions'),
  version: meson.project_version(), install: not for_wheel,
  install_rpath: for_wheel ? '' : run_path)
subdir('python')
if for_wheel
  subdir_done()
endif
command_parts = static_library('command', command_sources,
  include_directories: headers, dependencies: library_needs)
# The shared library comes first and gives all that is public. The archives add hidden helpers.
ubopt = executable('ubopt', 'src/cli/main.c',
  include_directories: headers, link_with: [command_parts, libubopt, library_parts, support],
  dependencies: library_needs, install: true,
  install_rpath: ':'.join(['$ORIGIN/..' / get_option('libdir'), library_folder] + private_folders))

install_subdir('include/ubopt', install_dir: get_option('includedir'))
install_subdir('examples', install_dir: get_option('datadir') / 'ubopt')
install_emptydir(plugin_folder)
install_man('share/ubopt.1')
install_data('share/ubopt.bash', rename: 'ubopt',
  install_dir: get_option('datadir') / 'bash-completion' / 'completions')
# With the rpath, a user's program runs from any prefix without LD_LIBRARY_PATH. Its linker
# needs the private folders too, to find what the libraries there need.
client_flags = ['-lm', '-Wl,-rpath,${libdir}']
if run_path != ''
  client_flags += '-Wl,-rpath-link,' + run_path
endif
import('pkgconfig').generate(libubopt,
  description: 'Limit analysis in soil mechanics',
  libraries: client_flags,
  variables: ['plugindir=${libdir}/ubopt/plugins-1'])

check = dependency('check', required: get_option('tests'))
if check.found()
  subdir('tests')
  subdir('benchmarks')
endif
