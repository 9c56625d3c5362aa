mechanism_sources = files(
  'base_spiral.c',
  'face_spiral.c',
  'log_sandwich.c',
  'prandtl.c',
  'radial_flow.c',
  'sandwich.c',
  'slip_ends.c',
  'spiral_geometry.c',
  'spiral_powers.c',
  'toe_spiral.c',
  'wedge.c',
)
