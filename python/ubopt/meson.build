# Every build assembles the package in its own python/ folder, where the tests import it. Only the
# build of a wheel installs it.
package_folder = for_wheel ? python.get_install_dir(pure: false) / 'ubopt' : ''
package_files = []
foreach name : [
  '__init__.py', '_calls.py', '_case.py', '_columns.py', '_display.py', '_import_command.py',
  '_library.py', '_mechanism.py', '_members.py', '_mesh.py', '_plot.py', '_plot_chart.py',
  '_plot_maps.py',
  '_plot_mechanism.py', '_plot_members.py', '_plot_section.py', '_plot_structure.py',
  '_plot_style.py', '_plot_water.py', '_plugins.py', '_problems.py', '_record.py', '_result.py',
  '_repetition.py',
  '_section.py', '_section_view.py', '_structs.py', '_study.py', '_tables.py', '_triaxial.py',
  '_files.py', 'py.typed',
]
  package_files += custom_target(input: name, output: name, command: ['cp', '@INPUT@', '@OUTPUT@'],
    build_by_default: true)
  if for_wheel
    python.install_sources(name, subdir: 'ubopt', pure: false)
  endif
endforeach
subdir('_importers')

# The copy keeps the library's soname, so a plugin that was linked with an installed ubopt uses it.
package_files += custom_target('carried-library', input: libubopt, output: 'libubopt.so.1',
  command: ['cp', '--remove-destination', '@INPUT@', '@OUTPUT@'], build_by_default: true,
  install: for_wheel, install_dir: package_folder)

custom_target(output: 'examples', build_by_default: true,
  command: ['ln', '-sfn', meson.project_source_root() / 'examples', '@OUTPUT@'])

if for_wheel
  install_subdir('../../examples', install_dir: package_folder)
  custom_target(output: '_problems.pyi', input: '../write_stubs.py', depends: package_files,
    command: [python, '-B', '@INPUT@', '@OUTPUT@'], install: true, install_dir: package_folder)
  install_subdir('../../include', install_dir: package_folder)
endif
