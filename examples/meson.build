# These see only what is installed: the public headers and the shared library.
foreach name : ['gradient', 'layers']
  executable(name, name + '.cpp', dependencies: libssd_dep)
endforeach
