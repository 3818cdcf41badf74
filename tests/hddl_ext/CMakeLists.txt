weft_test(hddl_ext
  SOURCES
    actions_test.cpp brackets_test.cpp corpus_test.cpp declarations_test.cpp files_test.cpp
    limits_test.cpp listing.cpp methods_test.cpp problem_test.cpp texts.cpp
  LINK weft::hddl_ext)
