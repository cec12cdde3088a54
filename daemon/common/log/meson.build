log_needs = [config_dep]

log_dep = declare_dependency(
  link_with: static_library(
    'log',
    'journal.cpp',
    'repeat_filter.cpp',
    'status_log.cpp',
    dependencies: [log_needs, libsystemd],
  ),
  dependencies: log_needs,
)
