foreach name : [
  '__init__.py', 'actions.py', 'archive.py', 'draft.py', 'dstability.py', 'dstability_json.py',
  'dstability_soils.py', 'dstability_stage.py', 'dstability_water.py', 'dxf.py', 'dxf_entities.py',
  'dxf_shapes.py', 'gaps.py', 'geostudio.py', 'geostudio_actions.py', 'geostudio_water.py',
  'geostudio_xml.py', 'ground.py', 'lines.py', 'models.py', 'slide.py', 'slide_materials.py',
  'slide_text.py', 'strengths.py', 'survey.py', 'tops.py', 'water.py', 'zoning.py',
]
  package_files += custom_target('importer-' + name, input: name, output: name,
    command: ['cp', '@INPUT@', '@OUTPUT@'], build_by_default: true)
  if for_wheel
    python.install_sources(name, subdir: 'ubopt/_importers', pure: false)
  endif
endforeach
