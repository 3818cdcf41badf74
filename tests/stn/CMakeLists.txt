weft_test(stn SOURCES known_answers_test.cpp property_test.cpp LINK weft::stn Boost::headers)
