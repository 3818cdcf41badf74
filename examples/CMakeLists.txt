add_executable(paint_shop paint_shop/main.cpp paint_shop/ramp_plugin.cpp)
target_link_libraries(paint_shop PRIVATE weft::formats weft::hddl_ext weft::scheduler)
weft_strict(paint_shop)

add_executable(live_cell live_cell/main.cpp)
target_link_libraries(live_cell PRIVATE weft::hddl_ext weft::rail weft::scheduler)
weft_strict(live_cell)
