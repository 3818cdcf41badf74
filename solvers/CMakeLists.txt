# In dependency order: a library uses only those of earlier groups.
add_subdirectory(plugin)
add_subdirectory(validate)
add_subdirectory(htn)
add_subdirectory(placement)
