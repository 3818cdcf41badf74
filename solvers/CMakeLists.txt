# In dependency order: a library uses only those of earlier groups.
add_subdirectory(messaging)
add_subdirectory(plugin)

add_subdirectory(htn)
add_subdirectory(rail)
add_subdirectory(validate)

add_subdirectory(placement)

add_subdirectory(improve)

add_subdirectory(scheduler)

add_subdirectory(acting)
add_subdirectory(auction)
