add_library(weft_ordeal STATIC ordeal.cpp)
target_include_directories(weft_ordeal INTERFACE .)
target_link_libraries(weft_ordeal PUBLIC weft::auction)
weft_strict(weft_ordeal)

add_library(weft_walker STATIC walker.cpp)
target_link_libraries(weft_walker PUBLIC weft_test_support weft::auction)
weft_strict(weft_walker)

weft_test(auction
  SOURCES clearing_test.cpp explorer_test.cpp faults_test.cpp hddl_test.cpp htn_test.cpp market_test.cpp network_test.cpp
    ssac_test.cpp
  LINK weft_ordeal weft_test_models weft_walker weft::rail weft::validate)
if(WEFT_BUILD_APP)
  target_sources(auction_test PRIVATE field_test.cpp)
  target_link_libraries(auction_test PRIVATE field_model)
endif()
