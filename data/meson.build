# The tables are built into the command, so that `reproduce` works from any folder.
tables = configuration_data()
foreach name : ['table1', 'table2', 'slopes', 'martin', 'kerisel-absi']
  text = import('fs').read(name + '.csv')
  tables.set_quoted('DATA_' + name.underscorify().to_upper(), text.replace('\n', '\\n'))
endforeach
configure_file(output: 'published_data.h', configuration: tables)
