gpiod = dependency('libgpiod', version: '>= 1.6')

api_includes = include_directories('include')

subdir('base')
subdir('sim')
subdir('src')

libssd = library(
  'ssd',
  link_whole: ssd_core,
  dependencies: [ssd_sim_dep, gpiod, threads],
  link_args: '-Wl,--version-script=' + (meson.current_source_dir() / 'exports.map'),
  link_depends: 'exports.map',
  soversion: 1, # CONTRIBUTING.md says when this changes
  install: true,
)
libssd_dep = declare_dependency(link_with: libssd, include_directories: api_includes)
meson.override_dependency('libssd', libssd_dep)

install_subdir('include/ssd', install_dir: get_option('includedir'))
# The headers use none of our dependencies, so a program needs none of their -dev packages.
import('pkgconfig').generate(
  name: 'libssd',
  description: 'Drives Solomon Systech display controllers from userspace',
  libraries: ['-L${libdir}', '-lssd'],
)
