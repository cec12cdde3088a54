subdir('config')
subdir('display')
subdir('source')
subdir('ssdfbd')
