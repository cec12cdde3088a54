common_headers = declare_dependency(include_directories: include_directories('.'), dependencies: ssd_dep)

subdir('config')
subdir('log')
subdir('image')
subdir('control')

common_dep = declare_dependency(dependencies: [control_dep, image_dep, log_dep, config_dep])
