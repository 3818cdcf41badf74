weft_test(hddl_ext SOURCES corpus_test.cpp listing.cpp LINK weft::hddl_ext)
