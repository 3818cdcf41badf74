weft_test(auction
  SOURCES clearing_test.cpp hddl_test.cpp htn_test.cpp market_test.cpp network_test.cpp walker.cpp
  LINK weft_test_models weft::auction weft::rail weft::validate)
if(WEFT_BUILD_APP)
  target_sources(auction_test PRIVATE field_test.cpp)
  target_link_libraries(auction_test PRIVATE field_model)
endif()
