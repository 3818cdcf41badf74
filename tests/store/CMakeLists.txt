find_package(SQLite3 3.34 REQUIRED)

weft_test(store
  SOURCES
    crash_test.cpp damage_test.cpp ledger_test.cpp model_test.cpp nonsense_test.cpp refusal_test.cpp sample.cpp
  LINK weft::store weft_test_models Boost::headers SQLite::SQLite3)
