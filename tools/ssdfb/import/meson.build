import_needs = command_headers

import_dep = declare_dependency(
  link_with: static_library(
    'import',
    'import.cpp',
    'init_sequence.cpp',
    'parameters.cpp',
    'ssd1289_init.cpp',
    'ssd196x_init.cpp',
    dependencies: import_needs,
    override_options: 'optimization=s',
  ),
  dependencies: import_needs,
)
