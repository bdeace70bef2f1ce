# Compiled in every build, so that it cannot go stale; `./dev fuzz` links and runs it.
fuzz_reader = static_library('kiln-fuzz-reader', 'reader.c', '../support/ordeal.c', dependencies: core_dep)

if cc.get_id() == 'clang' and get_option('b_sanitize') != 'none'
  executable('reader', link_whole: fuzz_reader, dependencies: core_dep, link_args: '-fsanitize=fuzzer')
endif
