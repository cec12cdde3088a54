project(
  'ssdfb',
  'cpp',
  version: '0.2.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: [
    'cpp_std=c++20',
    'buildtype=release',
    'warning_level=2',
    'pkgconfig.relocatable=true',
  ],
)

cpp = meson.get_compiler('cpp')
add_project_arguments(
  cpp.get_supported_arguments(
    '-Wconversion',
    '-Wno-sign-conversion',
    '-Wno-missing-field-initializers',
    '-Wno-psabi',
    '-Wnon-virtual-dtor',
    # GCC 12 warns wrongly inside std::string's operator+ (its bug 105329), and inside fmt::join().
    '-Wno-restrict',
    '-Wno-stringop-overflow',
  ),
  '-DSSDFB_VERSION="@0@"'.format(meson.project_version()),
  '-D_FILE_OFFSET_BITS=64',
  language: 'cpp',
)

fmt = dependency('fmt')
threads = dependency('threads')

# A part's headers are included as "PART/file.h". Its include folder holds only a link to it, so
# that nobody reaches its neighbours that way.
includes = {}
foreach folder : [
  'libssd/base',
  'libssd/sim',
  'libssd/src/internal',
  'daemon/source',
  'daemon/touch',
  'daemon/display',
  'daemon/ssdfbd',
]
  part = import('fs').name(folder)
  link = meson.current_build_dir() / 'includes' / part / part
  run_command('mkdir', '-p', import('fs').parent(link), check: true)
  run_command('ln', '-sfn', meson.current_source_dir() / folder, link, check: true)
  includes += {part: include_directories('includes' / part)}
endforeach

subdir('libssd')
# Another project gets the library alone.
if meson.is_subproject()
  subdir_done()
endif

subdir('config')
subdir('daemon')
subdir('tools')
subdir('systemd')

install_man('docs/man/ssdfb.1', 'docs/man/ssdfb-display.8', 'docs/man/ssdfbd.8')
install_data('config/example.ini')
install_data(
  'tools/completion/ssdfb.bash',
  rename: 'ssdfb',
  install_dir: get_option('datadir') / 'bash-completion/completions',
)

gtest = dependency('gtest_main', required: get_option('tests'))
if gtest.found()
  subdir('examples')
  subdir('tests')
endif

summary({'libgpiod': gpiod.version(), 'tests': gtest.found()})
