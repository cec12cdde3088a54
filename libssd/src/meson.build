ssd_sources = []
subdir('port')
subdir('bus')
subdir('chip')
subdir('update')
subdir('touch')
subdir('settings')
subdir('panel')
subdir('raw')

ssd_core = static_library(
  'ssd-core',
  ssd_sources,
  # Built apart, since it alone may include the simulator.
  link_whole: static_library(
    'ssd-simulated-platform',
    'simulated_platform.cpp',
    dependencies: ssd_sim_dep,
    gnu_symbol_visibility: 'inlineshidden',
  ),
  dependencies: [base_dep, gpiod, threads],
  gnu_symbol_visibility: 'inlineshidden',
)

# What our own programs get: the installed API, base/, sim/ and internal/.
ssd_dep = declare_dependency(
  link_with: ssd_core,
  include_directories: includes['internal'],
  dependencies: [ssd_sim_dep, threads],
)
# All of the driver, for its tests.
driver_dep = declare_dependency(include_directories: include_directories('.'), dependencies: ssd_dep)
