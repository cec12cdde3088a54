import_needs = command_headers

import_dep = declare_dependency(
  link_with: static_library(
    'import',
    'c_calls.cpp',
    'c_constants.cpp',
    'device_tree.cpp',
    'fbtft.cpp',
    'import.cpp',
    'init_sequence.cpp',
    'module_lines.cpp',
    'parameters.cpp',
    'paste.cpp',
    'ssd1289_init.cpp',
    'ssd196x_init.cpp',
    'tokens.cpp',
    'vendor_code.cpp',
    dependencies: import_needs,
    override_options: 'optimization=s',
  ),
  dependencies: import_needs,
)
