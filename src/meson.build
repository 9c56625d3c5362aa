settings = configuration_data()
settings.set_quoted('UBOPT_RELEASE', meson.project_version())
settings.set_quoted('UBOPT_PLUGIN_FOLDER', plugin_folder)
configure_file(output: 'config.h', configuration: settings)

# The command and the library both get the support sources. The command's own are all but its main.
support_sources = []
library_sources = []
command_sources = []

foreach folder : ['support', 'core', 'mesh', 'cone', 'search', 'characteristics', 'bracket',
                  'seepage', 'problems', 'catalogue', 'sheet', 'study', 'figures', 'report',
                  'lab', 'published', 'cli']
  subdir(folder)
endforeach
