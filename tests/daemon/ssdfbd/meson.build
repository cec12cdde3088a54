gtests += {
  'service': [
    files('bus_thread_test.cpp', 'faults_test.cpp', 'source_scheduler_test.cpp', 'panel_supervisor_test.cpp')
    + allocation_counter,
    service_dep,
  ],
}

executable('busy-display', 'busy_display.cpp', dependencies: source_dep)
