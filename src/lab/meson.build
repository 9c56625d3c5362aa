library_sources += files(
  'triaxial.c',
  'triaxial_columns.c',
  'triaxial_envelopes.c',
  'triaxial_fit.c',
  'triaxial_gaps.c',
  'triaxial_log.c',
  'triaxial_plot.c',
  'triaxial_read.c',
  'triaxial_results.c',
  'triaxial_stages.c',
  'triaxial_stresses.c',
  'triaxial_tests.c',
)
