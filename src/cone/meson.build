library_sources += files(
  'batch.c', 'cholesky.c', 'dense.c', 'halves.c', 'iterate.c', 'newton.c', 'ordering.c',
  'pattern.c', 'program.c', 'residuals.c', 'solve.c', 'step.c',
)
