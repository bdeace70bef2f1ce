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

core_sources = []
subdir('base')
subdir('dsp')
subdir('catalog')
subdir('instrument')
subdir('song')
subdir('chip')
subdir('format')
subdir('library')
subdir('play')
subdir('edit')
subdir('audio')
subdir('export')

core_dep = declare_dependency(
  link_with: static_library('kiln-core', core_sources,
    include_directories: root_include,
    dependencies: core_deps,
  ),
  include_directories: root_include,
  dependencies: core_deps,
)
