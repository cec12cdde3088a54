setup_dep = declare_dependency(
  link_with: static_library(
    'setup',
    'busy_pins.cpp',
    'config_text.cpp',
    'dialogue.cpp',
    'module_choice.cpp',
    'panel_service.cpp',
    'picture_check.cpp',
    'save_file.cpp',
    'setup.cpp',
    'standard_wiring.cpp',
    dependencies: [import_dep, probe_dep],
    override_options: ['unity=on', 'unity_size=100', 'optimization=s'],
  ),
  dependencies: [import_dep, probe_dep],
)
