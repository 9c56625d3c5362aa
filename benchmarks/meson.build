executable('global-search', 'global_search.c', slope_oracle,
  include_directories: [headers, test_headers], link_with: [support, libubopt],
  dependencies: numerics)
