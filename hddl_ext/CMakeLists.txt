weft_library(hddl_ext
  SOURCES
    src/reader.cpp
    src/check/actions.cpp
    src/check/attribute_table.cpp
    src/check/conditions.cpp
    src/check/declarations.cpp
    src/check/digraph.cpp
    src/check/effects.cpp
    src/check/fact_table.cpp
    src/check/graphs.cpp
    src/check/instances.cpp
    src/check/methods.cpp
    src/check/network_reader.cpp
    src/check/problem.cpp
    src/check/requests.cpp
    src/check/sync.cpp
    src/check/term_reader.cpp
    src/check/times.cpp
    src/check/type_table.cpp
    src/check/warnings.cpp
    src/syntax/brackets.cpp
    src/syntax/document.cpp
    src/syntax/form.cpp
    src/syntax/grammar.cpp
    src/syntax/names.cpp
    src/syntax/patterns.cpp
    src/syntax/unsupported.cpp
  PUBLIC weft::core
  PRIVATE Boost::headers fmt::fmt)
target_include_directories(weft_hddl_ext PRIVATE src)
