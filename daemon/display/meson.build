display_needs = [
  common_dep,
  declare_dependency(include_directories: includes['display']),
  libsystemd,
]

display_dep = declare_dependency(
  link_with: static_library(
    'display',
    'client_list.cpp',
    'edid.cpp',
    'frame_assembler.cpp',
    'gud.cpp',
    'relay.cpp',
    'serve.cpp',
    'usb_device.cpp',
    'usbip.cpp',
    'usbip_session.cpp',
    'vhci.cpp',
    'virtual_display.cpp',
    dependencies: display_needs,
  ),
  dependencies: display_needs,
)

ssdfb_display = executable('ssdfb-display', 'main.cpp', dependencies: display_dep, install: true)
