control_needs = [config_dep]

control_dep = declare_dependency(
  link_with: static_library(
    'control',
    'client.cpp',
    'control_protocol.cpp',
    'display_protocol.cpp',
    'listener.cpp',
    'panel_socket.cpp',
    dependencies: [control_needs, dependency('nlohmann_json')],
  ),
  dependencies: control_needs,
)
