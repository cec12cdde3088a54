service_needs = [
  source_dep,
  touch_dep,
  declare_dependency(include_directories: includes['ssdfbd']),
  libsystemd,
]

service_dep = declare_dependency(
  link_with: static_library(
    'service',
    'bus_thread.cpp',
    'control_server.cpp',
    'event_loop.cpp',
    'frame_copy.cpp',
    'notifier.cpp',
    'panel_factory.cpp',
    'panel_supervisor.cpp',
    'rate_meter.cpp',
    'service.cpp',
    'shadow_framebuffer.cpp',
    'source_scheduler.cpp',
    'touch_service.cpp',
    dependencies: service_needs,
  ),
  dependencies: service_needs,
)

# Where no library loads libstdc++ anyway, as in the packages for a Pi, this saves 1.5 MB of memory.
link_runtime_in = cpp.get_define('FMT_HEADER_ONLY', dependencies: fmt) != ''

ssdfbd = executable(
  'ssdfbd',
  'main.cpp',
  dependencies: service_dep,
  link_args: link_runtime_in ? ['-static-libstdc++', '-static-libgcc', '-Wl,--gc-sections'] : [],
  install: true,
)
