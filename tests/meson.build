test_headers = include_directories('unit')
slope_oracle = files('unit/slope_oracle.c')

unit = executable('unit-tests', slope_oracle, files(
    'unit/fixture.c',
    'unit/main.c',
    'unit/test_api.c',
    'unit/test_cut.c',
    'unit/test_cylinder.c',
    'unit/test_descriptor.c',
    'unit/test_driver.c',
    'unit/test_footing.c',
    'unit/test_numbers.c',
    'unit/test_safety.c',
    'unit/test_slope.c',
    'unit/test_threads.c',
    'unit/test_wall.c',
  ),
  include_directories: headers, link_with: [command_parts, support, libubopt],
  dependencies: [check, command_needs])

plugins = [shared_module('crack_wedge', '../examples/crack_wedge.c', name_prefix: '',
  include_directories: public_headers, dependencies: numerics)]
foreach flaw : ['none', 'no_plugin', 'version', 'size', 'duplicate', 'no_callback', 'unresolved',
                'nan', 'fatal', 'unwritten', 'negative', 'singular', 'needle', 'too_low',
                'answer', 'unreported']
  plugins += shared_module('flaw_' + flaw, 'plugins/flawed.c', name_prefix: '',
    c_args: '-DFLAW_' + flaw.to_upper(),
    include_directories: public_headers, dependencies: numerics)
endforeach

if get_option('fuzz')
  executable('fuzz-input', 'fuzz/fuzz_input.c',
    include_directories: headers, link_with: [command_parts, support, libubopt],
    dependencies: command_needs, link_args: '-fsanitize=fuzzer')
endif

test('unit', unit, timeout: 600)
test('command', find_program('run.py'), args: [meson.project_build_root(), 'command'],
  depends: [ubopt, plugins], timeout: 600)
