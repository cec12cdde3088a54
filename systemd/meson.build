# Always under the prefix: systemd and udev search both /usr/lib and /usr/local/lib.
foreach unit : ['ssdfb@.service', 'ssdfb-display@.service']
  configure_file(
    input: unit + '.in',
    output: unit,
    configuration: {'bindir': get_option('prefix') / get_option('bindir')},
    install_dir: 'lib/systemd/system',
  )
endforeach

install_data('ssdfb-shutdown.service', install_dir: 'lib/systemd/system')
install_symlink(
  'ssdfb-shutdown.service',
  pointing_to: '../ssdfb-shutdown.service',
  install_dir: 'lib/systemd/system/shutdown.target.wants',
)

install_data('60-ssdfb.rules', '72-ssdfb-owner.rules', install_dir: 'lib/udev/rules.d')
install_data('modules-load.conf', rename: 'ssdfb.conf', install_dir: 'lib/modules-load.d')
install_data('sysusers.conf', rename: 'ssdfb.conf', install_dir: 'lib/sysusers.d')
