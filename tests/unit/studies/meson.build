unit_sources += files(
  'test_local_averages.c',
  'test_numbers.c',
  'test_study.c',
  'test_threads.c',
  'test_triaxial.c',
)
