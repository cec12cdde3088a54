image_needs = [common_headers, dependency('pixman-1')]

image_dep = declare_dependency(
  link_with: static_library(
    'image',
    'fitter.cpp',
    'picture.cpp',
    'picture_cache.cpp',
    'pixel_layout.cpp',
    'placement.cpp',
    'png.cpp',
    'scaler.cpp',
    dependencies: [image_needs, dependency('libpng')],
    implicit_include_directories: false, # or our png.h would hide libpng's
  ),
  dependencies: image_needs,
)
