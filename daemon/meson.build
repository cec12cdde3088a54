libsystemd = dependency('libsystemd')

subdir('common')
subdir('source')
subdir('display')
subdir('ssdfbd')
