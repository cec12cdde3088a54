source_needs = [
  common_dep,
  declare_dependency(include_directories: includes['source']),
  dependency('libdrm', version: '>= 2.4.113'),
]

source_dep = declare_dependency(
  link_with: static_library(
    'source',
    'display_source.cpp',
    'dma_buffers.cpp',
    'drm_card.cpp',
    'drm_source.cpp',
    'fbdev_source.cpp',
    'fbdev_thread.cpp',
    'file_source.cpp',
    'open_device.cpp',
    'polled_source.cpp',
    'scanout.cpp',
    'source.cpp',
    'vc4_tile.cpp',
    'xwd.cpp',
    dependencies: source_needs,
  ),
  dependencies: source_needs,
)
