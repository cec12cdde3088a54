report_dep = declare_dependency(
  link_with: static_library(
    'report',
    'anonymiser.cpp',
    'report.cpp',
    dependencies: probe_dep,
    override_options: ['unity=on', 'optimization=s'],
  ),
  dependencies: probe_dep,
)
