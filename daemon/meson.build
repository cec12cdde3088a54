libsystemd = dependency('libsystemd')

subdir('common')
subdir('source')
subdir('touch')
subdir('display')
subdir('ssdfbd')
