base_dep = declare_dependency(
  link_with: static_library(
    'ssd-base',
    'system.cpp',
    'text.cpp',
    implicit_include_directories: false, # or our time.h would hide the C library's
    include_directories: [api_includes, includes['base']],
    dependencies: fmt,
    gnu_symbol_visibility: 'inlineshidden',
  ),
  include_directories: [api_includes, includes['base']],
  dependencies: fmt,
)
