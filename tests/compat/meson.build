# Each release's programs are built as its users built theirs, on what is installed.
releases = {'0.1.0': ['every_name', 'gradient', 'layers']}

foreach release, names : releases
  foreach name : names
    program = executable(
      name + '-' + release,
      release / 'programs' / name + '.cpp',
      dependencies: libssd_dep,
      override_options: 'optimization=0',
    )
    test(program.name(), program, timeout: 600)
  endforeach
endforeach
