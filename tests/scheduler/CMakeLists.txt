weft_test(scheduler
  SOURCES
    harness.cpp improver_test.cpp insertion_test.cpp objectives_test.cpp plain_test.cpp rail_domains_test.cpp rail_test.cpp
    random_cells_test.cpp refusals_test.cpp repair_test.cpp sharing_test.cpp sync_test.cpp temporal_test.cpp
  LINK weft_test_models weft::hddl_ext weft::rail weft::scheduler weft::validate)
