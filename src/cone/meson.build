library_sources += files(
  'batch.c', 'cholesky.c', 'program.c', 'dense.c', 'iterate.c', 'newton.c', 'ordering.c', 'pattern.c', 'residuals.c',
  'solve.c', 'step.c', 'storage.c',
)
