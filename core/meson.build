core_deps = [
  dependency('gio-2.0', version: '>= 2.74', include_type: 'system'),
  dependency('zlib', include_type: 'system'),
  dependency('portaudio-2.0', include_type: 'system'),
  dependency('sndfile', include_type: 'system'),
  dependency('samplerate', include_type: 'system'),
  dependency('rtmidi', version: '>= 5.0').partial_dependency(link_args: true),
  dependency('kissfft-float', include_type: 'system'),
  dependency('threads'),
  cc.find_library('m'),
]

# Each folder lists its files in core_sources. The sanitized tests build some folders again.
core_folders = {}
all_core_sources = []
foreach folder : [
  'base', 'dsp', 'catalog', 'instrument', 'song', 'chip',
  'format', 'library', 'play', 'edit', 'audio', 'export',
]
  core_sources = []
  subdir(folder)
  core_folders += {folder: core_sources}
  all_core_sources += core_sources
endforeach

core_dep = declare_dependency(
  link_with: static_library('kiln-core', all_core_sources,
    include_directories: root_include,
    dependencies: core_deps,
  ),
  include_directories: root_include,
  dependencies: core_deps,
)
