gpiod = dependency('libgpiod', version: '>= 1.6')

api_includes = include_directories('include')

subdir('base')
subdir('sim')
subdir('src')

libssd = shared_library(
  'ssd',
  link_whole: ssd_core,
  dependencies: [ssd_sim_dep, gpiod, threads],
  link_args: '-Wl,--version-script=' + (meson.current_source_dir() / 'exports.map'),
  link_depends: 'exports.map',
  version: meson.project_version(),
  install: true,
)
install_subdir('include/ssd', install_dir: get_option('includedir'))
# The headers use none of our dependencies, so a program needs none of their -dev packages.
import('pkgconfig').generate(
  name: 'libssd',
  description: 'Drives Solomon Systech display controllers from userspace',
  libraries: ['-L${libdir}', '-lssd'],
)
