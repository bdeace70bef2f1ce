foreach name : ['limits', 'render', 'start']
  executable(name, name + '.c', dependencies: core_dep)
endforeach
executable('window', 'window.c', dependencies: [harness_dep])
