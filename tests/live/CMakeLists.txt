weft_test(live
  SOURCES
    cancel_test.cpp chaos.cpp chaos_test.cpp execution_test.cpp ledger_test.cpp mishaps_test.cpp priorities_test.cpp
    shift.cpp shop_floor.cpp submit_test.cpp
  LINK weft_test_models weft::rail weft::scheduler weft::validate)
